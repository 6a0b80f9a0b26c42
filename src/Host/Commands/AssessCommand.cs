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
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Commands;

internal sealed class AssessCommand : SettingsCommand
{
    private readonly Option<string> id;
    private readonly ColumnFlags columns;
    private readonly Option<double?> climatePct;
    private readonly Option<double?> landCoverPct;
    private readonly Option<double?> flowM3s;
    private readonly Option<double?> tailwaterM;
    private readonly Option<bool> json;

    public AssessCommand()
        : base(
            "assess",
            "Assess one culvert, or with --kind bridge one bridge. Every input column is a flag, with dashes; the "
                + "commonest are listed here.",
            "assess --shape box --height-m 1.8 --width-m 1.6 --cover-m 2 --area-km2 1.5 --runoff-l-s-km2 20",
            SettingFlag.Depth,
            SettingFlag.CapacityMethod
        )
    {
        id = Add(new Option<string>("--id") { Description = "A name for it", HelpName = "text" });
        columns = new ColumnFlags(this, Columns.All, IsListed);
        climatePct = Add(
            new Option<double?>("--climate-pct")
            {
                Description =
                    "Show the results with floods this much larger by climate, and judge by them in place of the "
                    + "design scenario",
                HelpName = "%",
            }
        );
        landCoverPct = Add(
            new Option<double?>("--land-cover-pct")
            {
                Description = "The same for land cover. The two add",
                HelpName = "%",
            }
        );
        flowM3s = Add(
            new Option<double?>("--flow-m3s")
            {
                Description =
                    "Also find the headwater and velocity at this flow: by HDS-5, or with the scour at a bridge",
                HelpName = "m³/s",
            }
        );
        tailwaterM = Add(
            new Option<double?>("--tailwater-m")
            {
                Description = "Tailwater as a depth above the outlet's invert",
                HelpName = "m",
            }
        );
        json = AddJson();
    }

    protected override Task<int> RunAsync(ParseResult parsed, PipelineSettings settings, CancellationToken cancellation)
    {
        var record = columns.Read(parsed, parsed.GetValue(id) ?? "culvert");
        if (record.Entries.IsEmpty)
        {
            throw new UnusableInputException(
                "Describe the culvert with flags, such as --shape pipe --diameter-m 0.8. Add --help for the usage."
            );
        }

        var own = OwnScenario.AddTo(settings.Method, parsed.GetValue(climatePct), parsed.GetValue(landCoverPct));
        var method = own ?? settings.Method;
        var shown = own is null ? 0 : own.AllScenarios().Count - 1;
        if (BridgeColumns.KindOf(record) == CrossingKind.Bridge)
        {
            AssessBridge(parsed, record, method, shown);
            return Task.FromResult(ExitCode.Done);
        }

        var profile = new Assessor(method).Profile(
            parsed.GetValue(tailwaterM) is { } depthM ? WithTailwater(record, depthM) : record
        );
        var flow = parsed.GetValue(flowM3s) is { } givenM3s ? AtFlow(profile, givenM3s, method) : null;
        if (parsed.GetValue(json))
        {
            Print(Json(profile, method, shown, flow));
        }
        else
        {
            new ProfilePrinter(profile, method).Print(shown, flow);
        }

        return Task.FromResult(ExitCode.Done);
    }

    private static bool IsListed(Column column)
    {
        Column[] ofCulvert =
        [
            .. CoreColumns.All.Except(CoreColumns.OfPlace),
            FloodColumns.AreaKm2,
            FloodColumns.RunoffLSKm2,
            FloodColumns.LakePct,
        ];
        Column[] ofBridge =
        [
            BridgeColumns.Kind,
            BridgeColumns.OpeningM,
            BridgeColumns.SoffitM,
            BridgeColumns.Piers,
            BridgeColumns.FoundationDepthM,
        ];
        return ofCulvert.Contains(column) || ofBridge.Contains(column);
    }

    private void AssessBridge(ParseResult parsed, CulvertRecord record, MethodSettings method, int shown)
    {
        if (parsed.GetValue(tailwaterM) is not null)
        {
            throw new UnusableInputException(
                "A bridge's tailwater follows from its river. Give --slope, or --river-rating."
            );
        }

        var profile = new Assessor(method).Profile(record);
        var flood = parsed.GetValue(flowM3s) is { } givenM3s ? BridgeAtFlow(record, givenM3s, method) : null;
        if (parsed.GetValue(json))
        {
            var result = Json(profile, method, shown, flow: null);
            if (flood is not null)
            {
                BridgeJson.AddTo(result, flood);
            }

            Print(result);
            return;
        }

        new ProfilePrinter(profile, method).Print(shown, flow: null);
        if (flood is not null)
        {
            BridgePrinter.Print(flood);
        }
    }

    private static BridgeFlood BridgeAtFlow(CulvertRecord record, double flowM3s, MethodSettings method)
    {
        var (flood, missing) = BridgeQuery.AtFlow(record, Possible(flowM3s), method);
        return flood
            ?? throw new UnusableInputException(
                $"--flow-m3s needs more of the bridge. Missing: {string.Join(", ", missing)}."
            );
    }

    private static double Possible(double flowM3s) =>
        flowM3s is >= 0 and <= 1e5
            ? flowM3s
            : throw new UnusableInputException("--flow-m3s must lie between 0 and 100000.");

    private static CulvertRecord WithTailwater(CulvertRecord record, double depthM)
    {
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

    private static FlowState AtFlow(CulvertProfile profile, double givenM3s, MethodSettings method)
    {
        var flowM3s = Possible(givenM3s);
        if (profile is not { Culvert: { } culvert, Observed: { } blockage })
        {
            throw new UnusableInputException("--flow-m3s needs the culvert's size.");
        }

        return Headwater.At(culvert, blockage, flowM3s, method.Hds5)
            ?? throw new UnusableInputException(
                "It is fully blocked, so --flow-m3s needs --cover-m for the flow over the road."
            );
    }

    private static JsonObject Json(CulvertProfile profile, MethodSettings method, int shown, FlowState? flow)
    {
        var result = ProfileJson.Of(profile, null, method, Language.En);
        foreach (var (name, value) in RowJson.Of(profile.Assessment, shown, method.AllScenarios()[shown].Name))
        {
            result[name] = value?.DeepClone();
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
