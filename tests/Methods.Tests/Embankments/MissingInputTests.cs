using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Embankments;

public sealed class MissingInputTests
{
    [Fact]
    public void An_unsurveyed_culvert_stores_no_check_but_can_explain_them_all()
    {
        var profile = new Assessor(new()).Profile(Records.Of("height_m=1"));

        var checks = CheckCatalogue.Explain(profile.Record, profile.Assessment);

        Assert.Empty(profile.Assessment.Full!.Checks);
        // A gate's strength is checked only where there is a gate.
        Assert.Equal(
            Enum.GetValues<CheckKind>().Where(kind => kind <= CheckKind.CrestHeight),
            checks.Select(check => check.Kind)
        );
        Assert.All(checks, check => Assert.True(check is { Verdict: CheckVerdict.NotAssessed, Missing.Length: > 0 }));
        Assert.Contains("area_km2", checks[0].Missing.Names());
        Assert.Contains("pond_area_m2", checks[0].Missing.Names());
    }

    [Fact]
    public void Every_figure_has_a_key_of_its_own_that_spells_its_unit()
    {
        var keys = Enum.GetValues<FigureKind>().Select(kind => new CheckFigure(kind, 0).Key).ToList();

        Assert.Distinct(keys);
        Assert.Superset(
            new HashSet<string> { "peak_inflow_m3s", "outlet_velocity_m_s", "overtopping_m2_s" },
            keys.ToHashSet()
        );
    }

    [Fact]
    public void Any_possible_record_gives_finite_figures_and_never_a_pass_with_something_missing()
    {
        var (random, resolver) = (new Random(7), new CrossingResolver(new()));
        var others = new EmbankmentSettings
        {
            StoneFormula = StoneFormula.Shields,
            OvertoppingFormula = OvertoppingFormula.Eurotop,
        };
        EmbankmentChecks[] methods = [new(new()), new(new() { Embankment = others })];
        Column[] core =
        [
            CoreColumns.HeightM,
            CoreColumns.CoverM,
            CoreColumns.Slope,
            CoreColumns.Barrels,
            CoreColumns.TailwaterPct,
            CoreColumns.InflowM3s,
            CoreColumns.BlockedInletPct,
            CoreColumns.BlockedBarrelPct,
            CoreColumns.AcceptedYr,
        ];
        HashSet<(CheckKind, CheckVerdict)> seen = [];
        for (var i = 0; i < 800; i++)
        {
            var filled = i % 2 == 0 ? 0.97 : 0.6;
            var columns = EmbankmentColumns
                .All.Where(_ => random.NextDouble() < filled)
                .Concat(core.Where(_ => random.Next(4) == 0));
            var crossing = resolver.Resolve(
                Records.Of(Checks.Tight).With([.. columns.Select(column => Any(column, random))])
            );

            foreach (var check in methods[i / 2 % 2].Run(crossing, new CoreMethod(resolver).Run(crossing)))
            {
                var what = $"{i} {check}";
                seen.Add((check.Kind, check.Verdict));
                Assert.True(
                    check.Verdict != CheckVerdict.NotAssessed || check is { Missing.Length: > 0, Margin: null },
                    what
                );
                Assert.True(check.Verdict != CheckVerdict.Pass || check is { Missing: [], Margin: null or >= 1 }, what);
                Assert.True(
                    check.Verdict is CheckVerdict.Pass or CheckVerdict.NotAssessed || check.Margin is >= 0 and < 1,
                    what
                );
                Assert.True(check.Figure(FigureKind.AnnualProbability) is null or (> 0 and <= 1), what);
            }
        }

        Assert.Equal(8 * 3, seen.Count);
    }

    private static Entry Any(Column column, Random random)
    {
        var (low, high) = column.Possible;
        var number = random.Next(10) switch
        {
            0 => low,
            1 => high,
            _ => low + ((high - low) * Math.Pow(random.NextDouble(), 6)),
        };
        return column.Kind switch
        {
            _ when random.Next(150) == 0 => new(column, 0, "?", Origin.Invalid),
            ColumnKind.Choice => new(column, random.Next(column.Words.Count)),
            ColumnKind.Curve => new(
                column,
                0,
                random.GetItems(["0:0 1:0", "0:0 0.5:100 3:90000", "1:500 2:500 90:1e9"], 1)[0]
            ),
            ColumnKind.Whole => new(column, Math.Round(number)),
            _ => new(column, number),
        };
    }
}
