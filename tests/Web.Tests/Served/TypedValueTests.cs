using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Web.Culverts;

namespace RiskPipeline.Web.Tests.Served;

public sealed class TypedValueTests
{
    private const string Pipe =
        "shape=pipe height_m=1.6 cover_m=2 length_m=15 slope=0.02 runoff_l_s_km2=20 exposed_to=none";

    private static readonly Assessor Assessor = new(new());

    [Fact]
    public void A_typed_area_is_a_recorded_one_with_none_of_the_derived_ones_doubts()
    {
        var derived = Records.Of(
            "area_km2=3 area_low_km2=1 area_high_km2=9 at_edge=yes position_doubt=no_fill flow_share_pct=50 lake_pct=20"
        );
        var record = Records
            .Of(Pipe)
            .With([.. derived.Entries.ToArray().Select(entry => entry with { Origin = Origin.Derived })]);

        var tried = Assessor.Assess(new TypedValues(new() { [FloodColumns.AreaKm2] = 0.05 }).LaidOver(record));

        Assert.Equal(Priority.Ok, tried.Verdict.Priority);
        Assert.Equivalent(Assessor.Assess(Records.Of($"{Pipe} area_km2=0.05")), tried, strict: true);
    }

    [Fact]
    public void A_typed_value_settles_its_own_conflict_and_no_other()
    {
        var conflicts = new Entry(HistoryColumns.Conflicts, 0, "area_km2=0.05|9 diameter_m=0.3|1.6 slope=0.02|0.03");
        var record = Records.Of($"{Pipe} area_km2=0.05").With(conflicts);

        var tried = new TypedValues(new() { [FloodColumns.AreaKm2] = 0.05, [CoreColumns.HeightM] = 1.6 }).LaidOver(
            record
        );

        Assert.Equal("slope=0.02|0.03", tried.Text(HistoryColumns.Conflicts));
    }

    [Theory]
    [InlineData(1, null, "1 × 1.6")]
    [InlineData(2, null, "1 × 1.6, 1 × 0.5")]
    [InlineData(4, null, "3 × 1.6, 1 × 0.5")]
    [InlineData(null, 2, "2 × 2")]
    [InlineData(3, 2, "3 × 2")]
    public void The_number_and_the_size_are_those_of_all_the_barrels(int? barrels, int? heightM, string expected)
    {
        var twin = new CulvertRecord("twin", [.. Records.Of(Pipe).Entries], [Records.Of("shape=pipe height_m=0.5")]);
        var typed = new Dictionary<Column, int?> { [CoreColumns.Barrels] = barrels, [CoreColumns.HeightM] = heightM }
            .Where(value => value.Value is not null)
            .ToDictionary(value => value.Key, value => (double)value.Value!);

        var culvert = Assessor.Profile(new TypedValues(typed).LaidOver(twin)).Culvert!;

        Assert.Equal(
            expected,
            string.Join(
                ", ",
                culvert.Barrels.Select(one => FormattableString.Invariant($"{one.Count} × {one.HeightM}"))
            )
        );
    }
}
