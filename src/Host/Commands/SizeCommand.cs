using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Host.Commands;

internal sealed class SizeCommand : SettingsCommand
{
    private static readonly Column[] BarrelColumns =
    [
        CoreColumns.Shape,
        CoreColumns.Material,
        CoreColumns.Inlet,
        LengthM,
        Slope,
    ];
    private static readonly Column[] ListedLoadColumns =
    [
        FloodColumns.AreaKm2,
        FloodColumns.RunoffLSKm2,
        FloodColumns.LakePct,
        InflowM3s,
        AcceptedYr,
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
    private static readonly Column[] ListedForBridge =
    [
        BridgeColumns.Kind,
        LossColumns.StreamWidthM,
        BridgeColumns.FloodplainWidthM,
        BridgeColumns.BankHeightM,
    ];

    private readonly Option<double?> flowM3s;
    private readonly ColumnFlags columns;
    private readonly Option<double?> climatePct;
    private readonly Option<double?> landCoverPct;
    private readonly Option<double?> roadLevelM;
    private readonly Option<double?> headwaterM;
    private readonly Option<double?> tailwaterM;
    private readonly Option<int?> top;
    private readonly Option<bool> json;

    public SizeCommand()
        : base(
            "size",
            "List the cheapest sections for a flow or a catchment. A shape, material or inlet narrows the catalogue; "
                + "every flood column is a flag. With --kind bridge, find the opening and road level of least total "
                + "annual cost; every column of a bridge is then a flag.",
            "size --flow-m3s 2.5 --length-m 18 --slope 0.02 --road-level-m 3",
            SettingFlag.CapacityMethod,
            new(
                "--design-blockage-pct",
                "sizing.design_blockage_pct",
                "%",
                "The flow must pass with this much of the inlet blocked. Default: 33"
            ),
            new(
                "--most-velocity-m-s",
                "sizing.most_velocity_m_s",
                "m/s",
                "A faster outlet gets a stilling basin. Default: 4.5"
            ),
            new("--most-barrels", "sizing.most_barrels", "n", "Default: 4")
        )
    {
        flowM3s = Number("--flow-m3s", "m³/s", "The whole design flow, in place of a catchment");
        columns = new ColumnFlags(
            this,
            BarrelColumns
                .Union(ListedLoadColumns)
                .Union([Region, CoreColumns.Network, DetourKm, .. FloodColumns.All, .. OnlyForBridge]),
            column =>
                BarrelColumns.Contains(column) || ListedLoadColumns.Contains(column) || ListedForBridge.Contains(column)
        );
        climatePct = Number(
            "--climate-pct",
            "%",
            "Design for floods this much larger by climate, in place of the design scenario"
        );
        landCoverPct = Number("--land-cover-pct", "%", "The same for land cover. The two add");
        roadLevelM = Number(
            "--road-level-m",
            "m",
            "The road above the inlet's invert. The barrel and its cover must fit under it"
        );
        headwaterM = Number("--headwater-m", "m", "The highest allowed headwater above the inlet's invert");
        tailwaterM = Number("--tailwater-m", "m", "Tailwater as a depth above the outlet's invert");
        top = Add(new Option<int?>("--top") { Description = "How many sections to list. Default: 5", HelpName = "n" });
        json = AddJson();
    }

    protected override Task<int> RunAsync(ParseResult parsed, PipelineSettings settings, CancellationToken cancellation)
    {
        var method = OwnScenario.AddTo(settings.Method, parsed.GetValue(climatePct), parsed.GetValue(landCoverPct))
            ?? settings.Method;
        var site = columns.Read(parsed, "site");
        if (BridgeColumns.KindOf(site) == CrossingKind.Bridge)
        {
            SizeBridge(parsed, site, method);
            return Task.FromResult(ExitCode.Done);
        }

        var answer = Query(parsed, site).Answer(method);
        if (answer.DesignFlowM3s is null)
        {
            throw new UnusableInputException(
                $"The catchment gives no flood. Missing or inconsistent: {string.Join(", ", answer.Missing)}."
            );
        }

        var warnings = WarningsOf(answer, method);
        if (parsed.GetValue(json))
        {
            Print(Json(answer, method, warnings));
        }
        else
        {
            PrintTable(answer, method);
        }

        warnings.ForEach(warning => Console.Error.WriteLine($"warning: {warning}"));
        return Task.FromResult(ExitCode.Done);
    }

    private static double? Within(ParseResult parsed, Option<double?> option, double low, double high) =>
        Within(option, parsed.GetValue(option), low, high);

    private static double? Within(Option option, double? value, double low, double high) =>
        SettingChecks.Within(option.Name, value ?? low, low, high).FirstOrDefault() is { } problem
            ? throw new UnusableInputException(problem)
            : value;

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
        return
        [
            .. Enum.GetValues<Caveats>()
                .Where(caveat => (caveats & caveat) != 0)
                .Select(caveat => Warnings.Of(caveat).English),
            .. own.Where(warning => warning.Applies).Select(warning => warning.Text),
        ];
    }

    private static JsonObject Json(SizingAnswer answer, MethodSettings method, List<string> warnings) =>
        new()
        {
            ["design_flow_m3s"] = answer.DesignFlowM3s,
            ["accepted_yr"] = answer.AcceptedYr,
            ["flood_method"] = Words.Of(answer.FloodMethod),
            ["design_blockage_pct"] = answer.DesignBlockagePct,
            ["currency"] = method.Economy.Currency,
            ["sections"] = new JsonArray([.. answer.Sections.Select(Json)]),
            ["assumed"] = string.Join("; ", answer.Assumed),
            ["warnings"] = string.Join("; ", warnings),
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
        Console.WriteLine(TextTable.Safe($"Design flow {flow} m³/s{source}, with {blocked} % of the inlet blocked"));
        var needsRaising = answer.Sections.Any(section => section.Proposal.RaiseRoadM > 0);
        var currency = method.Economy.Currency;
        var table = new TextTable(
            "Section",
            ">Headwater m",
            ">Velocity m/s",
            ">Reliability",
            $">Capital {currency}",
            $">Life cycle {currency}",
            needsRaising ? ">Raise road m" : ""
        );
        foreach (var (proposal, headwater, velocity, index) in answer.Sections)
        {
            double?[] figures = [headwater, velocity, index, proposal.CapitalCost, proposal.LifeCycleCost];
            table.Add([
                ActionWords.Of(proposal).English,
                .. figures.Select(TextTable.Number),
                needsRaising ? TextTable.Number(proposal.RaiseRoadM) : "",
            ]);
        }

        table.Print();
        if (answer.Assumed.Count > 0)
        {
            Console.WriteLine($"\nAssumed: {string.Join("; ", answer.Assumed)}");
        }
    }

    private Option<double?> Number(string name, string unit, string description) =>
        Add(new Option<double?>(name) { Description = description, HelpName = unit });

    private void SizeBridge(ParseResult parsed, CulvertRecord site, MethodSettings method)
    {
        Option[] onlyForCulvert = [flowM3s, roadLevelM, headwaterM, tailwaterM, top];
        if (Array.Find(onlyForCulvert, option => parsed.GetResult(option) is { Implicit: false }) is { } misplaced)
        {
            throw new UnusableInputException(
                $"{misplaced.Name} is for a culvert. A bridge is sized over all its floods and road levels."
            );
        }

        var sizing = BridgeQuery.Size(site, method);
        if (sizing.Surface is not { } surface)
        {
            throw new UnusableInputException(
                $"A bridge needs its river and floods. Missing or inconsistent: {string.Join(", ", sizing.Missing)}."
            );
        }

        var report = new BridgeSizeReport(sizing, surface, method);
        if (parsed.GetValue(json))
        {
            Print(report.Json());
        }
        else
        {
            report.Print();
        }

        report.Warnings.ForEach(warning => Console.Error.WriteLine($"warning: {warning}"));
    }

    private SizingQuery Query(ParseResult parsed, CulvertRecord site)
    {
        if (Array.Find(OnlyForBridge, column => column != BridgeColumns.Kind && site.Has(column)) is { } misplaced)
        {
            throw new UnusableInputException(
                $"{ColumnFlags.NameOf(misplaced.Name)} is for a bridge. Add --kind bridge, or leave it out."
            );
        }

        var givenM3s = Within(parsed, flowM3s, 1e-4, 1e5);
        var hasCatchment =
            site.Entries.ToArray()
                .Any(entry => !BarrelColumns.Contains(entry.Column) && entry.Column != BridgeColumns.Kind)
            || (parsed.GetValue(climatePct) ?? parsed.GetValue(landCoverPct)).HasValue;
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
            RoadLevelM = Within(parsed, roadLevelM, 0.1, 130),
            MostHeadwaterM = Within(parsed, headwaterM, 0.01, 130),
            TailwaterM = Within(parsed, tailwaterM, 0, 130) ?? 0,
            MostSections = (int)(Within(top, parsed.GetValue(top), 1, 10_000) ?? 5),
        };
    }
}
