using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Host.Commands;

internal static class SizeCommand
{
    private static readonly Column[] BarrelColumns =
    [
        CoreColumns.Shape,
        CoreColumns.Material,
        CoreColumns.Inlet,
        LengthM,
        Slope,
    ];
    private static readonly Column[] Listed =
    [
        .. BarrelColumns,
        FloodColumns.AreaKm2,
        FloodColumns.RunoffLSKm2,
        FloodColumns.LakePct,
        InflowM3s,
        AcceptedYr,
        BridgeColumns.Kind,
        LossColumns.StreamWidthM,
        BridgeColumns.FloodplainWidthM,
        BridgeColumns.BankHeightM,
    ];

    /// <summary>The river and what is at stake, which only the search for a bridge takes.</summary>
    private static readonly Column[] OnlyForBridge =
    [
        .. BridgeColumns.All,
        LossColumns.StreamWidthM,
        ManningN,
        Aadt,
        ExposedTo,
        LossColumns.HeavyPct,
        LossColumns.TrainsPerDay,
        LossColumns.RoadSurface,
        LossColumns.RoadWidthM,
        LossColumns.OverflowLengthM,
        LossColumns.StageDamage,
        EmbankmentColumns.FloodDurationH,
    ];

    private static readonly Flag<double?> FlowM3s = new(
        "--flow-m3s",
        "m³/s",
        "The whole design flow, in place of a catchment"
    );
    private static readonly Flag<double?> RoadLevelM = new(
        "--road-level-m",
        "m",
        "The road above the inlet's invert. The barrel and its cover must fit under it"
    );
    private static readonly Flag<double?> HeadwaterM = new(
        "--headwater-m",
        "m",
        "The highest allowed headwater above the inlet's invert"
    );
    private static readonly Flag<int?> Top = new("--top", "n", "How many sections to list. Default: 5");

    public static Command Create() =>
        new Verb(
            "size",
            "List the cheapest sections for a flow or a catchment. A shape, material or inlet narrows the catalogue; "
                + "every flood column is a flag. With --kind bridge, find the opening and road level of least total "
                + "annual cost; every column of a bridge is then a flag.",
            "size --flow-m3s 2.5 --length-m 18 --slope 0.02 --road-level-m 3",
            [
                SettingFlag.CapacityMethod,
                new SettingFlag(
                    "--design-blockage-pct",
                    "sizing.design_blockage_pct",
                    "%",
                    "The flow must pass with this much of the inlet blocked. Default: 33"
                ),
                new SettingFlag(
                    "--most-velocity-m-s",
                    "sizing.most_velocity_m_s",
                    "m/s",
                    "A faster outlet gets a stilling basin. Default: 4.5"
                ),
                new SettingFlag("--most-barrels", "sizing.most_barrels", "n", "Default: 4"),
                FlowM3s,
                .. Listed
                    .Union([Region, CoreColumns.Network, DetourKm, .. FloodColumns.All, .. OnlyForBridge])
                    .Select(column => new ColumnFlag(column) { Hidden = !Listed.Contains(column) }),
                OwnScenario.ClimatePct,
                OwnScenario.LandCoverPct,
                RoadLevelM,
                HeadwaterM,
                Flags.TailwaterM,
                Top,
                Flags.Json,
            ],
            Run
        );

    private static void Run(Call call)
    {
        var method = OwnScenario.MethodOf(call);
        var site = ColumnFlag.Read(call, "site");
        if (BridgeColumns.IsBridge(site))
        {
            SizeBridge(call, site, method);
            return;
        }

        var answer = Query(call, site).Answer(method);
        Answer(
            call,
            Json(answer, method),
            () => PrintTable(answer, method),
            answer.Assumed,
            WarningsOf(answer, method)
        );
    }

    private static void Answer(
        Call call,
        JsonObject json,
        Action printTables,
        IReadOnlyList<Assumption> assumed,
        List<string> warnings
    )
    {
        json["assumed"] = string.Join("; ", assumed);
        json["warnings"] = string.Join("; ", warnings);
        call.Answer(() => json, printTables);
        if (assumed.Count > 0 && !call.Get(Flags.Json))
        {
            Console.WriteLine($"\nAssumed: {string.Join("; ", assumed)}");
        }

        warnings.ForEach(StandardError.Warn);
    }

    private static IEnumerable<string> WarningsOf(Caveats caveats) =>
        Enum.GetValues<Caveats>().Where(one => (caveats & one) != 0).Select(one => Warnings.Of(one).English);

    private static List<string> WarningsOf(SizingAnswer answer, MethodSettings method)
    {
        var cheapest = answer.Sections is [var first, ..] ? first.Proposal : null;
        var caveats = answer.Caveats | (cheapest is null ? Caveats.NoSectionFits : Caveats.None);
        (bool Applies, string Text)[] own =
        [
            (
                answer.DesignBlockagePct > method.Sizing.DesignBlockagePct + 1e-9,
                "the design blockage was raised to priority.least_acceptable_blockage_pct"
            ),
            (
                cheapest?.MissesVelocityLimit == true,
                "no section reaches the least velocity; these meet the other limits"
            ),
            (
                cheapest?.RaiseRoadM > 0,
                "no section fits under the road; these need it raised, and the costs include that"
            ),
            (
                cheapest is not null && !method.Economy.PricesConfirmed && method.Sizing.Placeholders().Count > 0,
                "the prices are placeholders; set your own under [sizing]"
            ),
        ];
        return [.. WarningsOf(caveats), .. own.Where(warning => warning.Applies).Select(warning => warning.Text)];
    }

    private static JsonObject Json(SizingAnswer answer, MethodSettings method) =>
        new()
        {
            ["design_flow_m3s"] = answer.DesignFlowM3s,
            ["accepted_yr"] = answer.AcceptedYr,
            ["flood_method"] = Words.Of(answer.FloodMethod),
            ["design_blockage_pct"] = answer.DesignBlockagePct,
            ["currency"] = method.Economy.Currency,
            ["sections"] = new JsonArray([.. answer.Sections.Select(Json)]),
        };

    private static JsonObject Json(SizedSection section) =>
        new()
        {
            ["shape"] = Words.Of(section.Proposal.Shape),
            ["height_m"] = section.Proposal.HeightM,
            ["width_m"] = section.Proposal.WidthM,
            ["barrels"] = section.Proposal.Barrels,
            ["material"] = Words.Of(section.Proposal.Material),
            ["inlet"] = Words.Of(section.Proposal.Inlet),
            ["headwater_m"] = section.HeadwaterM,
            ["outlet_velocity_m_s"] = section.OutletVelocityMS,
            ["reliability_index"] = section.ReliabilityIndex,
            ["capital_cost"] = section.Proposal.CapitalCost,
            ["life_cycle_cost"] = section.Proposal.LifeCycleCost,
            ["misses_velocity_limit"] = section.Proposal.MissesVelocityLimit,
            ["raise_road_m"] = section.Proposal.RaiseRoadM,
            ["stilling_basin"] = section.Proposal.HasBasin,
        };

    private static void PrintTable(SizingAnswer answer, MethodSettings method)
    {
        var source = answer.AcceptedYr is { } years
            ? $" ({Figures.Plain(years)} years, scenario {method.DesignScenario}, by {Words.Of(answer.FloodMethod)})"
            : "";
        var flow = TextTable.Number(answer.DesignFlowM3s);
        var blocked = Figures.Plain(answer.DesignBlockagePct);
        TextTable.PrintSafe($"Design flow {flow} m³/s{source}, with {blocked} % of the inlet blocked");
        var needsRaising = answer.Sections.Any(section => section.Proposal.RaiseRoadM > 0);
        var currency = method.Economy.Currency;
        TextTable.PrintRows(
            title: null,
            answer.Sections,
            ("Section", section => ActionWords.Of(section.Proposal).English),
            (">Headwater m", section => TextTable.Number(section.HeadwaterM)),
            (">Velocity m/s", section => TextTable.Number(section.OutletVelocityMS)),
            (">Reliability", section => TextTable.Number(section.ReliabilityIndex)),
            ($">Capital {currency}", section => TextTable.Number(section.Proposal.CapitalCost)),
            ($">Life cycle {currency}", section => TextTable.Number(section.Proposal.LifeCycleCost)),
            needsRaising ? (">Raise road m", section => TextTable.Number(section.Proposal.RaiseRoadM)) : ("", _ => "")
        );
    }

    private static void SizeBridge(Call call, CulvertRecord site, MethodSettings method)
    {
        Option[] onlyForCulvert = [FlowM3s, RoadLevelM, HeadwaterM, Flags.TailwaterM, Top];
        if (Array.Find(onlyForCulvert, call.Has) is { } misplaced)
        {
            throw new UnusableInputException(
                $"{misplaced.Name} is for a culvert. A bridge is sized over all its floods and road levels."
            );
        }

        var sizing = BridgeQuery.Size(site, method);
        var report = new BridgeSizeReport(sizing, method);
        List<string> warnings =
        [
            .. BridgeWarnings.Of(sizing.Surface.Caveats, Language.En),
            .. WarningsOf(sizing.Caveats),
        ];
        Answer(call, report.Json(), report.Print, sizing.Assumed, warnings);
    }

    private static SizingQuery Query(Call call, CulvertRecord site)
    {
        if (Array.Find(OnlyForBridge, column => column != BridgeColumns.Kind && site.Has(column)) is { } misplaced)
        {
            throw new UnusableInputException(
                $"{ColumnFlag.NameOf(misplaced.Name)} is for a bridge. Add --kind bridge, or leave it out."
            );
        }

        var givenM3s = call.Within(FlowM3s, 1e-4, 1e5);
        var hasCatchment =
            site.Entries.ToArray()
                .Any(entry => !BarrelColumns.Contains(entry.Column) && entry.Column != BridgeColumns.Kind)
            || OwnScenario.IsIn(call);
        if (givenM3s.HasValue == hasCatchment)
        {
            throw new UnusableInputException(
                hasCatchment
                    ? "--flow-m3s is the whole design flow, so it cannot go with a catchment, an inflow, a "
                        + "return period or a scenario."
                    : "Give --flow-m3s, or a catchment such as --area-km2 0.8 --runoff-l-s-km2 25. Add --help "
                        + "for the usage."
            );
        }

        return new SizingQuery(site)
        {
            FlowM3s = givenM3s,
            RoadLevelM = call.Within(RoadLevelM, 0.1, 130),
            MostHeadwaterM = call.Within(HeadwaterM, 0.01, 130),
            TailwaterM = call.Within(Flags.TailwaterM, 0, 130) ?? 0,
            MostSections = call.Within(Top, 1, 10_000) ?? 5,
        };
    }
}
