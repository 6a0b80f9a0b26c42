using RiskPipeline.Compute.Methods.Embankments.Levees;
using RiskPipeline.Compute.Methods.Embankments.Ponds;
using RiskPipeline.Compute.Methods.Embankments.Scour;
using RiskPipeline.Compute.Methods.Embankments.Seepage;
using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments;

/// <summary>
/// Runs each check for which a record has inputs of its own, and outlet scour wherever size and flood are known.
/// Most culverts have none, and <see cref="CheckCatalogue.Explain"/> speaks for the checks left out.
/// </summary>
internal sealed class EmbankmentChecks(MethodSettings settings)
{
    private readonly ScourCheck scour = new(settings);
    private readonly LeveeChecks levee = new(settings.Embankment);
    private readonly Dictionary<string, RouteTarget> targets = settings.Routes.TargetsByRoute();

    /// <summary>In the order of <see cref="CheckKind"/>.</summary>
    public CheckResult[] Run(Crossing crossing, CoreResult core)
    {
        var record = crossing.Record;
        var hasFlow = CheckSheet.HasFlow(crossing);
        if (!record.Mentions(EmbankmentColumns.All) && !GateChecks.AreAskedFor(record))
        {
            return hasFlow ? [scour.Run(crossing, core)] : [];
        }

        var target = record.Text(CoreColumns.Route) is { } route ? targets.GetValueOrDefault(route) : null;
        var seepage = new SeepageChecks(
            crossing,
            target ?? new RouteTarget { Route = "", ReturnPeriodYr = crossing.AcceptedYr },
            settings
        );
        var hasSoil = record.Mentions(OfSeepagePath);
        CheckResult?[] results =
        [
            record.Mentions(OfStorage) ? StorageCheck.Run(crossing, core, settings) : null,
            hasFlow || record.Mentions(OfOutlet) ? scour.Run(crossing, core) : null,
            hasSoil ? seepage.Lane() : null,
            hasSoil ? seepage.Bligh() : null,
            record.Mentions(OfHeave) ? seepage.Heave() : null,
            record.Mentions(OfAquifer) ? seepage.Sellmeijer() : null,
            LeveeChecks.IsThroughLevee(record)
                ? Needed(crossing, levee.NonClosure(crossing, Required(RouteMechanism.NonClosure)))
                : null,
            record.Mentions(OfCrest)
                ? Needed(crossing, levee.CrestHeight(crossing, Required(RouteMechanism.CrestHeight)))
                : null,
        ];
        return [.. results.OfType<CheckResult>(), .. GateStrength(crossing, target)];

        // Shares and length effects belong to a route. Without a target, the culvert's own criterion holds.
        double Required(RouteMechanism mechanism) =>
            Math.Min(1 / crossing.AcceptedYr, target?.AnnualProbability(mechanism) ?? 1);
    }

    private List<CheckResult> GateStrength(Crossing crossing, RouteTarget? target)
    {
        if (!GateChecks.AreAskedFor(crossing.Record))
        {
            return [];
        }

        var required = target?.AnnualProbability(RouteMechanism.Structural);
        var gate = new GateChecks(crossing, settings.Embankment.Gates, required);
        var results = gate.Members().ConvertAll(result => Needed(crossing, result));
        if (results.Count == 0 && gate.LoadAlone() is { } load)
        {
            results.Add(load);
        }

        if (gate.Flotation() is { } flotation)
        {
            results.Add(flotation);
        }

        return results;
    }

    /// <summary>
    /// A levee's culvert fails by staying open, by a low crest or by a weak gate, so the priority itself needs what
    /// these checks lack.
    /// </summary>
    private static CheckResult Needed(Crossing crossing, CheckResult result)
    {
        foreach (var columnId in result.Missing)
        {
            crossing.Notes.Miss(Columns.ById(columnId));
        }

        return result;
    }
}
