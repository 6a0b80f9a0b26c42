using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Web.Api.Schema;

namespace RiskPipeline.Reporting.Web.Api;

/// <summary>
/// The shapes of the API's bodies. Columns come from the tables' own definitions, and a test holds real answers against
/// the rest.
/// </summary>
internal static class ApiSchemas
{
    /// <param name="listColumns">The columns that the stored list has.</param>
    public static JsonObject All(IReadOnlyList<string> listColumns) =>
        new()
        {
            ["Run"] = Record(RunMembers()),
            ["RunInFull"] = Optional([.. RunMembers(), .. RunDetails()])
                .With("required", Strings(RunMembers().Select(member => member.Key))),
            ["RunPage"] = Record(("offset", Whole), ("limit", Whole), ("items", ListOf(Named("Run")))),
            ["RunRequest"] = For<RunRequest>(
                    new(SettingsJson.Options) { PropertyNamingPolicy = JsonNamingPolicy.CamelCase }
                )
                .With("additionalProperties", false),
            ["ListRow"] = Record(
                PriorityLayer.Fields.Where(column => listColumns.Contains(column.Name)).Select(Member)
            ),
            ["ListPage"] = Record(
                ("run_id", Text),
                ("total", Whole.About("How many match, on all pages")),
                ("offset", Whole),
                ("limit", Whole),
                ("items", ListOf(Named("ListRow")))
            ),
            ["Culvert"] = CulvertInFull(),
            ["FaultNode"] = Record(
                ("name", Text),
                ("gate", Text.OrNull()),
                ("needs_attention", Flag),
                ("causes", ListOf(Named("FaultNode")))
            ),
            ["Problem"] = Optional(("type", Text), ("title", Text), ("status", Whole), ("detail", Text))
                .About("RFC 9457"),
        };

    private static JsonObject NullOr(JsonObject schema) =>
        new() { ["oneOf"] = new JsonArray(schema, new JsonObject { ["type"] = "null" }) };

    private static JsonObject CulvertInFull()
    {
        (string Key, JsonObject Schema)[] members = [.. PriorityLayer.Fields.Select(Member), .. CulvertDetails()];
        var bridge = new JsonObject { ["type"] = "object" }.About("Only for a bridge: its water levels and scour");
        return Optional([.. members, ("bridge", bridge)])
            .With("required", Strings(members.Select(member => member.Key)));
    }

    private static (string Key, JsonObject Schema) Member(Heading column) =>
        (
            column.Name,
            column switch
            {
                { Name: "id" or "reason" } => Text,
                { Name: "priority" } => OneOf(ListFilter.PriorityWords),
                { Name: "action" } => OneOf(ListFilter.ActionWords),
                { Kind: CellKind.Text } => Text.OrNull(),
                { Kind: CellKind.Whole } => Whole.OrNull(),
                { Unit: "" } => Number.OrNull(),
                _ => Number.OrNull().About("In " + column.Unit.Replace(Heading.Money, "the run's currency")),
            }
        );

    private static (string Key, JsonObject Schema)[] RunMembers() =>
        [
            ("run_id", Text),
            ("state", OneOf(Enum.GetValues<RunState>().Select(Words.Of))),
            ("started_by", OneOf(Enum.GetValues<RunTrigger>().Select(Words.Of))),
            ("whole_network", Flag.About("False for a scoped or what-if run, which never becomes the current list")),
            ("request_id", Text.OrNull()),
            ("requested_by", Text.OrNull()),
            ("reason", Text.OrNull()),
            ("failure", Text.OrNull()),
            ("culverts", Whole),
            ("culverts_assessed", Whole),
            ("held_back", Text.OrNull().About("Why it did not become the current list by itself")),
            ("accepted", Flag.About("Whether an operator published it all the same")),
            ("repeats_run_id", Text.OrNull().About("The run whose input it repeats")),
            (
                "timings",
                Record([
                    ("requested_at", Time),
                    ("input_read_at", Time.OrNull()),
                    ("finished_at", Time.OrNull()),
                    .. Figures("ingest_s", "compute_s", "reporting_s", "total_s"),
                ])
            ),
        ];

    private static (string Key, JsonObject Schema)[] RunDetails()
    {
        var settings = For<MethodSettings>();
        settings["properties"]!["input"] = For<InputSettings>();
        settings["properties"]!["terrain"] = For<TerrainSettings>();
        return
        [
            ("priorities", Record(ListFilter.PriorityWords.Select(word => (word, Whole)))),
            ("missing", MapOf(Whole).About("How many culverts miss each column")),
            ("findings", MapOf(Whole).About("By severity")),
            ("field_work", NullOr(For<FieldWork>())),
            ("counts", For<RecordCounts>()),
            ("versions", MapOf(Text)),
            ("sources", ListOf(For<SourceFile>())),
            ("settings", settings),
        ];
    }

    private static (string Key, JsonObject Schema)[] CulvertDetails()
    {
        var scenario = RowJson.Of(
            new Assessor(new() { Depth = Depth.Screening }).Assess(new CulvertRecord("", [])),
            0,
            "present"
        );
        (string, JsonObject)[] Periods() =>
            [
                .. Figures(
                    "return_period_flood_yr",
                    "return_period_flood_low_yr",
                    "return_period_flood_high_yr",
                    "return_period_extreme_yr"
                ),
            ];
        JsonObject BlockageCurve() =>
            ListOf(
                Record([
                    ("scenario", Text),
                    .. Figures("blocked_inlet_pct", "capacity_flood_m3s", "capacity_extreme_m3s"),
                    .. Periods(),
                ])
            );
        return
        [
            (
                "scenarios",
                ListOf(
                    Record([("scenario", Text), .. Figures(scenario.Select(column => column.Key).Except(["scenario"]))])
                )
            ),
            ("blockage_curve", BlockageCurve()),
            ("deciding_blockage_curve", BlockageCurve()),
            (
                "downstream_flood",
                ListOf(Record([.. Figures("tailwater_pct", "blocked_barrel_pct"), ("bed", Text), .. Periods()]))
            ),
            ("performance_curve", ListOf(Record([.. Figures("headwater_m", "clean_flow_m3s", "observed_flow_m3s")]))),
            ("fault_tree", NullOr(Named("FaultNode"))),
            ("uncertainty_shares_pct", MapOf(Number)),
            ("mechanism_importance_pct", MapOf(Number)),
            (
                "checks",
                ListOf(
                    Record(
                        ("check", Text),
                        ("verdict", Text),
                        ("margin", Number.OrNull()),
                        ("figures", MapOf(Number)),
                        ("missing", Text),
                        ("assumed", Text)
                    )
                )
            ),
            ("measures", ListOf(For<Measure>())),
            ("loss_parts", MapOf(Number)),
            ("loss_exceedance", ListOf(Record(("loss", Number), ("annual_probability", Number)))),
            ("elasticities", MapOf(Number)),
            ("currency", Text),
            ("loss_of_life", Text),
        ];
    }
}
