using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Methods.Tests.Hydraulics;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Reliability;

public sealed class ExtremeInputTests
{
    private static readonly Column[] Needed =
    [
        CoreColumns.Shape,
        CoreColumns.HeightM,
        CoreColumns.WidthM,
        FloodColumns.AreaKm2,
        FloodColumns.ConcentrationTimeH,
    ];

    [Theory]
    [InlineData(CapacityMethod.Kalnes, 4000)]
    [InlineData(CapacityMethod.Hds5, 600)]
    public void Every_accepted_input_gives_finite_figures(CapacityMethod method, int count)
    {
        var settings = new MethodSettings
        {
            CapacityMethod = method,
            Floods = new() { Idf = [new("a", [new(10, 2, 40), new(10, 100, 90)])] },
        };
        var (resolver, random, assessed) = (new CrossingResolver(settings), new Random(8), 0);
        var (crossCheck, reliability, failure, sizer) = (
            new Hds5CrossCheck(settings),
            new ReliabilityAnalysis(settings),
            new FailureAnalysis(settings),
            new Sizer(settings)
        );
        for (var i = 0; i < count; i++)
        {
            var record = new CulvertRecord(
                "1",
                [
                    .. Columns
                        .All.Where(column => random.NextDouble() < ChanceOf(column))
                        .Select(column => Any(column, random)),
                ]
            );
            var crossing = resolver.Resolve(record);
            var core = new CoreMethod(resolver).Run(crossing);
            var (check, index, chances) = (
                crossCheck.Run(crossing, core),
                reliability.Run(crossing),
                failure.Run(crossing, ScatteredFlood.At(crossing, settings.Reliability.Spreads))
            );
            double?[] figures =
            [
                check?.CapacityFloodM3s,
                check?.ReturnPeriodFloodDesignYr,
                index?.Index,
                chances?.OverServiceLife,
                sizer.Propose(crossing)?.LifeCycleCost,
                .. core.Scenarios.Select(scenario => scenario.ReturnPeriodFloodHighYr),
                .. index?.Shares.Select(share => (double?)share.SharePct) ?? [],
                .. chances?.Importance.Select(share => (double?)share.SharePct) ?? [],
            ];
            var cells = string.Join(' ', record.Entries.ToArray().Select(entry => $"{entry.Column}={entry.Spell()}"));
            Assert.True(figures.All(figure => double.IsFinite(figure ?? 0)), cells);
            Assert.True(chances?.AnnualByScenario.All(chance => chance is > 0 and <= 1) ?? true, cells);
            assessed += chances is null ? 0 : 1;
        }

        Assert.InRange(assessed, count / 3, count);
    }

    private static double ChanceOf(Column column) =>
        Needed.Contains(column) ? 1
        : column.Kind is ColumnKind.Text or ColumnKind.Date || column == CoreColumns.DiameterM || column.Id >= 120 ? 0
        : FloodColumns.FloodsM3s.Any(flood => flood.Column == column) ? 0.04
        : FloodColumns.RainfallsMm.Any(rain => rain.Column == column) ? 0.2
        : 0.45;

    private static Entry Any(Column column, Random random)
    {
        var (low, high) = column.Possible;
        return new(
            column,
            column.Kind switch
            {
                ColumnKind.Choice => random.Next(column.Words.Count),
                ColumnKind.Choices => random.Next(1 << column.Words.Count),
                ColumnKind.Whole => random.Next((int)low, (int)high + 1),
                _ => random.OneOf(
                    low,
                    high,
                    double.Lerp(low, high, random.LogBetween(1e-5, 1)),
                    double.Lerp(low, high, random.LogBetween(1e-3, 1))
                ),
            }
        );
    }
}
