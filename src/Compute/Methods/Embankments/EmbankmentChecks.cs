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
        var hasFlow = crossing.Known is not null;
        if (!record.Mentions(EmbankmentColumns.All) && !record.Mentions(GateColumns.All))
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
        CheckResult?[] ofFill =
        [
            record.Mentions(OfStorage) ? StorageCheck.Run(crossing, core, settings) : null,
            hasFlow || record.Mentions(OfOutlet) ? scour.Run(crossing, core) : null,
            hasSoil ? seepage.Creep(CheckKind.Lane) : null,
            hasSoil ? seepage.Creep(CheckKind.Bligh) : null,
            record.Mentions(OfHeave) ? seepage.Heave() : null,
            record.Mentions(OfAquifer) ? seepage.Sellmeijer() : null,
        ];

        var gate = new GateChecks(crossing, settings.Embankment.Gates, target);
        var members = gate.Members();
        CheckResult?[] ofLevee =
        [
            LeveeChecks.IsThroughLevee(record) ? levee.NonClosure(crossing, Required(RouteMechanism.NonClosure)) : null,
            record.Mentions(OfCrest) ? levee.CrestHeight(crossing, Required(RouteMechanism.CrestHeight)) : null,
            .. members,
        ];

        // A levee's culvert fails by staying open, by a low crest or by a weak gate, so the priority itself needs what
        // these checks lack.
        crossing.Notes.MissAll(ofLevee.SelectMany(result => result?.Missing ?? []));

        var others = gate.Others(hasMembers: members.Any(result => result is not null));
        return [.. ofFill.Concat(ofLevee).Concat(others).OfType<CheckResult>()];

        // Shares and length effects belong to a route. Without a target, the culvert's own criterion holds.
        double Required(RouteMechanism mechanism) =>
            Math.Min(1 / crossing.AcceptedYr, target?.AnnualProbability(mechanism) ?? 1);
    }
}
