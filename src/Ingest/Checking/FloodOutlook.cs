using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Checking;

/// <summary>Which flood methods a run would use, and what would make them better.</summary>
/// <param name="Methods">For how many culverts each decides.</param>
/// <param name="Gauges">Null where there are too few gauges to try them against each other.</param>
/// <param name="Advice">Data that can be had for nothing, each with the culverts that it would help.</param>
public sealed record FloodOutlook(
    IReadOnlyDictionary<FloodMethod, long> Methods,
    GaugeTrial? Gauges,
    IReadOnlyList<FloodAdvice> Advice
);

public sealed record FloodAdvice(string Data, long Culverts);

internal sealed class FloodCensus
{
    private const string GaugeTable =
        "a table of stream gauges, from the national hydrological service, or regional equations";
    private const string NearerGauges =
        "a table of stream gauges within 50 km, or check the position: those given are too far off";
    private const string Runoff = "mean runoff, from NVE's runoff map or NEVINA";
    private const string Rainfall =
        "a rainfall table and runoff coefficients, for cloudbursts on small or built-up catchments";
    private const string Terrain = "a terrain model, for the catchments' areas";

    private readonly Dictionary<FloodMethod, long> methods = [];
    private readonly Dictionary<string, long> advice = [];

    public void Add(CulvertRecord record, Assessment assessment)
    {
        if (assessment.Core.FloodMethod is { } method)
        {
            methods[method] = methods.GetValueOrDefault(method) + 1;
        }

        if (WouldHelp(record, assessment) is { } data)
        {
            advice[data] = advice.GetValueOrDefault(data) + 1;
        }
    }

    public FloodOutlook ToOutlook(IReadOnlyList<Gauge> gauges) =>
        new(
            methods.OrderByDescending(method => method.Value).ToDictionary(),
            new NearbyGauges(gauges).Trial(),
            [
                .. advice
                    .OrderByDescending(data => data.Value)
                    .Select(data => new FloodAdvice(
                        data.Key == GaugeTable && gauges.Count >= NearbyGauges.Fewest ? NearerGauges : data.Key,
                        data.Value
                    )),
            ]
        );

    private static string? WouldHelp(CulvertRecord record, Assessment assessment)
    {
        var regional = Norway.Holds(record) ? Runoff : GaugeTable;
        return assessment.Core.FloodMethod switch
        {
            null when !record.Has(FloodColumns.AreaKm2) => Terrain,
            FloodMethod.Nifs when assessment.Caveats.HasFlag(Caveats.NifsOutsideNorway) => GaugeTable,
            _ when assessment.Verdict.Reason == Reason.FailsInCloudburst => Rainfall,
            null when assessment.Missing.Contains(FloodColumns.IdfStation.Id) && Norway.Holds(record) => Rainfall,
            null or FloodMethod.CurveNumber => regional,
            FloodMethod.Rational when !record.Has(FloodColumns.RunoffLSKm2) => regional,
            _ => null,
        };
    }
}
