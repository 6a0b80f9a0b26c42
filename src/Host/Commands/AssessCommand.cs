using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Commands;

internal static class AssessCommand
{
    private const double MostFlowM3s = 1e5;

    private static readonly Column[] Listed =
    [
        .. CoreColumns.All.Except(CoreColumns.OfPlace),
        FloodColumns.AreaKm2,
        FloodColumns.RunoffLSKm2,
        FloodColumns.LakePct,
        BridgeColumns.Kind,
        BridgeColumns.OpeningM,
        BridgeColumns.SoffitM,
        BridgeColumns.Piers,
        BridgeColumns.FoundationDepthM,
    ];

    private static readonly Flag<string> Id = new("--id", "text", "A name for it");
    private static readonly Flag<double?> FlowM3s = new(
        "--flow-m3s",
        "m³/s",
        "Also find the headwater and velocity at this flow: by HDS-5, or with the scour at a bridge"
    );

    public static Command Create() =>
        new Verb(
            "assess",
            "Assess one culvert, or with --kind bridge one bridge. Every input column is a flag, with dashes; the "
                + "commonest are listed here.",
            "assess --shape box --height-m 1.8 --width-m 1.6 --cover-m 2 --area-km2 1.5 --runoff-l-s-km2 20",
            [
                SettingFlag.Depth,
                SettingFlag.CapacityMethod,
                Id,
                .. Columns.All.Select(column => new ColumnFlag(column) { Hidden = !Listed.Contains(column) }),
                OwnScenario.ClimatePct,
                OwnScenario.LandCoverPct,
                FlowM3s,
                Flags.TailwaterM,
                Flags.Json,
            ],
            Run
        );

    private static void Run(Call call)
    {
        var record = ColumnFlag.Read(call, call.Get(Id) ?? "culvert");
        if (record.Entries.IsEmpty)
        {
            throw new UnusableInputException(
                "Describe the culvert with flags, such as --shape pipe --diameter-m 0.8. Add --help for the usage."
            );
        }

        var method = OwnScenario.MethodOf(call);
        var shown = OwnScenario.IsIn(call) ? method.AllScenarios().Count - 1 : 0;
        if (call.Get(Flags.TailwaterM) is { } depthM)
        {
            record = WithTailwater(record, depthM);
        }

        var day = new RunDay(DateOnly.FromDateTime(DateTime.UtcNow), call.Settings.Input.OldInspectionYr);
        var profile = new Assessor(method, day).Profile(record);
        var row = new ListRow(0, profile.Assessment, method, Language.En) { Year = day.Date.Year };
        var flowM3s = call.Within(FlowM3s, 0, MostFlowM3s);
        var isBridge = BridgeColumns.IsBridge(record);
        var flood = flowM3s.HasValue && isBridge ? BridgeAtFlow(record, flowM3s.Value, method) : null;
        var flow = flowM3s.HasValue && !isBridge ? AtFlow(profile, flowM3s.Value, method) : null;
        call.Answer(
            () => Json(profile, row, method, shown, flow, flood),
            () => new ProfilePrinter(profile, method).Print(row, shown, flow, flood)
        );
    }

    private static BridgeFlood BridgeAtFlow(CulvertRecord record, double flowM3s, MethodSettings method)
    {
        var (flood, missing) = BridgeQuery.AtFlow(record, flowM3s, method);
        return flood
            ?? throw new UnusableInputException(
                $"--flow-m3s needs more of the bridge. Missing: {string.Join(", ", missing)}."
            );
    }

    private static CulvertRecord WithTailwater(CulvertRecord record, double depthM)
    {
        if (BridgeColumns.IsBridge(record))
        {
            throw new UnusableInputException(
                "A bridge's tailwater follows from its river. Give --slope, or --river-rating."
            );
        }

        var column = CoreColumns.TailwaterPct;
        var heightM = new Assessor(new() { Depth = Depth.Screening }).Assess(record).Site.HeightM
            ?? throw new UnusableInputException("--tailwater-m needs the culvert's size.");
        if (record.Has(column))
        {
            throw new UnusableInputException("Give --tailwater-m or --tailwater-pct, not both.");
        }

        var pct = 100 * (depthM / heightM);
        if (!column.Possible.Contains(pct))
        {
            throw new UnusableInputException(
                $"--tailwater-m must lie between 0 and {column.Possible.High / 100 * heightM}."
            );
        }

        return record.With(new Entry(column, pct, Origin: Origin.Derived));
    }

    private static FlowState AtFlow(CulvertProfile profile, double flowM3s, MethodSettings method)
    {
        if (profile is not { Culvert: { } culvert, Observed: { } blockage })
        {
            throw new UnusableInputException("--flow-m3s needs the culvert's size.");
        }

        return Headwater.At(culvert, blockage, flowM3s, method.Hds5)
            ?? throw new UnusableInputException(
                "It is fully blocked, so --flow-m3s needs --cover-m for the flow over the road."
            );
    }

    private static JsonObject Json(
        CulvertProfile profile,
        ListRow row,
        MethodSettings method,
        int shown,
        FlowState? flow,
        BridgeFlood? flood
    )
    {
        var result = ProfileJson.Of(profile, row).With(profile.Assessment, shown, method.AllScenarios()[shown].Name);
        if (flood is not null)
        {
            result.With(flood);
        }

        if (flow is not null)
        {
            result["headwater_m"] = flow.HeadwaterM;
            result["control"] = Words.Of(flow.Control);
            result["inlet_control_headwater_m"] = flow.InletControlHeadwaterM;
            result["outlet_control_headwater_m"] = flow.OutletControlHeadwaterM;
            result["outlet_velocity_m_s"] = flow.OutletVelocityMS;
            result["critical_depth_m"] = flow.CriticalDepthM;
            result["normal_depth_m"] = flow.NormalDepthM;
            result["road_flow_m3s"] = flow.RoadFlowM3s;
            result["hds5_code"] = flow.Hds5Code;
            result["assumed"] = string.Join(
                "; ",
                profile.Assessment.Assumed.UnionBy(flow.Assumed, assumption => assumption.ColumnId)
            );
        }

        return result;
    }
}
