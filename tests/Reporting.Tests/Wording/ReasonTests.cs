using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Tests.Wording;

public sealed class ReasonTests
{
    private const string Collapsed = "shape=pipe height_m=1.2 cover_m=2 length_m=15 slope=0.01 problem=collapse";

    [Theory]
    [InlineData("", Language.En, "a replacement")]
    [InlineData("", Language.Nb, "utskifting")]
    [InlineData("area_km2=0.1 runoff_l_s_km2=20", Language.En, "a replacement (not a repair")]
    [InlineData("area_km2=0.1 runoff_l_s_km2=20", Language.Nb, "utskifting (ikke reparasjon")]
    public void A_collapse_is_said_to_need_a_replacement(string cells, Language language, string words)
    {
        var culvert = new Assessor(new()).Assess(Records.Of($"{Collapsed} {cells}"));

        Assert.Contains(words, new Reasons(culvert, new(), language).Sentence(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_verdict_of_the_first_edition_keeps_its_words()
    {
        var culvert = new Assessor(new()).Assess(Records.Of(Collapsed));
        var stored = culvert with { Verdict = culvert.Verdict with { Edition = 0 } };

        Assert.Equal("A collapse is on record.", new Reasons(stored, new(), Language.En).Sentence());
    }
}
