using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Lists;

namespace RiskPipeline.Reporting.Tests.Wording;

public sealed class ReasonTests
{
    [Theory]
    [InlineData(Language.En)]
    [InlineData(Language.Nb)]
    public void Every_reason_has_a_sentence_and_only_a_pass_reads_as_one(Language language)
    {
        var culvert = new Assessor(new()).Assess(Records.Of("height_m=1 cover_m=2 area_km2=0.3 runoff_l_s_km2=20"));
        string Sentence(Reason reason) =>
            new ListRow(1, culvert with { Verdict = culvert.Verdict with { Reason = reason } }, new(), language).Reason;

        var others = Enum.GetValues<Reason>().Except([Reason.Passes, Reason.PassesUninspected, Reason.Bridge]);

        Assert.All(others, reason => Assert.DoesNotMatch(@"\. |; ", Sentence(reason)));
        Assert.All(others, reason =>
            Assert.DoesNotContain(
                Sentence(reason),
                new[] { ".", Sentence(Reason.Passes), Sentence(Reason.PassesUninspected) }
            )
        );
    }
}
