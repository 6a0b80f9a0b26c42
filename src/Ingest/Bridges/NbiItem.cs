using static RiskPipeline.Model.Inputs.BridgeColumns;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Bridges;

/// <summary>An item of FHWA's Recording and Coding Guide (1995), by its heading in the delimited file.</summary>
internal sealed class NbiItem
{
    // Each item adds itself, so this must come before them.
    private static readonly List<NbiItem> Items = [];

    public static readonly NbiItem State = new("STATE_CODE_001", "id");
    public static readonly NbiItem County = new("COUNTY_CODE_003", Region);
    public static readonly NbiItem RecordType = new("RECORD_TYPE_005A", "(exclusion)");
    public static readonly NbiItem Facility = new("FACILITY_CARRIED_007", Route);
    public static readonly NbiItem Number = new("STRUCTURE_NUMBER_008", "id");
    public static readonly NbiItem Kilopoint = new("KILOPOINT_011", ChainageKm);
    public static readonly NbiItem Latitude = new("LAT_016", Lat) { IsLargeWhole = true };
    public static readonly NbiItem Longitude = new("LONG_017", Lon) { IsLargeWhole = true };
    public static readonly NbiItem Detour = new("DETOUR_KILOS_019", DetourKm);
    public static readonly NbiItem RoadClass = new("FUNCTIONAL_CLASS_026", FunctionalClass);
    public static readonly NbiItem Built = new("YEAR_BUILT_027", BridgeYear) { IsLargeWhole = true };
    public static readonly NbiItem Traffic = new("ADT_029", Aadt) { IsLargeWhole = true };
    public static readonly NbiItem RoadWidth = new("APPR_WIDTH_MT_032", LossColumns.RoadWidthM);
    public static readonly NbiItem Skew = new("DEGREES_SKEW_034", SkewDeg);
    public static readonly NbiItem Status = new("OPEN_CLOSED_POSTED_041", "(warning)");
    public static readonly NbiItem ServiceOn = new("SERVICE_ON_042A", CoreColumns.Network);
    public static readonly NbiItem ServiceUnder = new("SERVICE_UND_042B", "(exclusion)");
    public static readonly NbiItem MaterialKind = new("STRUCTURE_KIND_043A", CoreColumns.Material);
    public static readonly NbiItem Type = new("STRUCTURE_TYPE_043B", Kind);
    public static readonly NbiItem MainSpans = new("MAIN_UNIT_SPANS_045", "piers, barrels");
    public static readonly NbiItem ApproachSpans = new("APPR_SPANS_046", Piers);
    public static readonly NbiItem LongestSpan = new("MAX_SPAN_LEN_MT_048", LongestSpanM);
    public static readonly NbiItem Length = new("STRUCTURE_LEN_MT_049", BridgeLengthM);
    public static readonly NbiItem DeckWidth = new("DECK_WIDTH_MT_052", LossColumns.RoadWidthM);
    public static readonly NbiItem Substructure = new("SUBSTRUCTURE_COND_060", Condition);
    public static readonly NbiItem Channel = new("CHANNEL_COND_061", ChannelCode);
    public static readonly NbiItem CulvertCondition = new("CULVERT_COND_062", Condition);
    public static readonly NbiItem Waterway = new("WATERWAY_EVAL_071", WaterwayCode);
    public static readonly NbiItem InspectedIn = new("DATE_OF_INSPECT_090", Inspected) { IsLargeWhole = true };
    public static readonly NbiItem Rebuilt = new("YEAR_RECONSTRUCTED_106", BridgeYear) { IsLargeWhole = true };
    public static readonly NbiItem Trucks = new("PERCENT_ADT_TRUCK_109", LossColumns.HeavyPct);
    public static readonly NbiItem Scour = new("SCOUR_CRITICAL_113", ScourCode);

    private NbiItem(string header, string use)
    {
        Header = header;
        Use = use;
        Items.Add(this);
    }

    private NbiItem(string header, Column column)
        : this(header, column.Name) { }

    public string Header { get; }

    /// <summary>What <c>check</c> says that it is read as.</summary>
    public string Use { get; }

    /// <summary>A whole number that reaches 1000, which a spreadsheet may have given thousands separators.</summary>
    public bool IsLargeWhole { get; private init; }

    public static IReadOnlyList<NbiItem> All => Items;
}
