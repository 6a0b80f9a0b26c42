using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Inputs.BridgeColumns;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.HistoryColumns;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>What is read from an NVDB object: its identity, its place, and properties of the data catalogue.</summary>
internal sealed class NvdbField
{
    // Each field adds itself, so these must come before them.
    private static readonly Vocabulary<NvdbField> Names = new();
    private static readonly OrderedDictionary<int, NvdbField> Ids = [];

    // The object types in which a field is read. A property belongs to the first.
    private static readonly int[] Culverts = [NvdbTypes.Culvert];
    private static readonly int[] Bridges = [NvdbTypes.Bridge];
    private static readonly int[] Traffic = [NvdbTypes.Traffic];
    private static readonly int[] Grades = [NvdbTypes.Grade, NvdbTypes.Damage];
    private static readonly int[] Damages = [NvdbTypes.Damage, NvdbTypes.Grade];
    private static readonly int[] Crossings = [.. Culverts, .. Bridges];
    private static readonly int[] Placed = [.. Crossings, .. Traffic];
    private static readonly int[] All = [.. Placed, .. Grades];

    public static readonly NvdbField Id = new("vegobjekt-id|nvdbId|lokalId|objekt id", Placed, "id");
    public static readonly NvdbField Type = new("type-id|objekttype", All, "(object)");
    public static readonly NvdbField Version = new("versjon|versjonid", All, "(object)");
    public static readonly NvdbField StartDate = new("startdato", Grades, Inspected.Name);
    public static readonly NvdbField EndDate = new("sluttdato|gyldigTil", All, "(object)");
    public static readonly NvdbField Geometry = new("geometri|geometry|wkt", Crossings, "position");
    public static readonly NvdbField Srid = new("srid", Crossings, "position");
    public static readonly NvdbField Parents = new("forelder|foreldre|relasjoner|mor", Grades, "id");
    public static readonly NvdbField County = new("fylkesnummer|fylke", Crossings, Region.Name);
    public static readonly NvdbField Municipality = OnRoad("kommunenummer|kommune");
    public static readonly NvdbField Reference = OnRoad("vegsystemreferanse|vegsystemreferanser|vref|vegreferanse");
    public static readonly NvdbField Phase = OnRoad("fase|vegstatus");
    public static readonly NvdbField Category = OnRoad("vegkategori");
    public static readonly NvdbField RoadNumber = OnRoad("vegnummer");
    public static readonly NvdbField Section = OnRoad("strekning");
    public static readonly NvdbField Subsection = OnRoad("delstrekning");
    public static readonly NvdbField Parcel = OnRoad("hovedparsell|fra hp");
    public static readonly NvdbField FromMetre = OnRoad("fra meter|meter|veglenkeMeterFra");
    public static readonly NvdbField ToMetre = OnRoad("til meter|veglenkeMeterTil");
    public static readonly NvdbField Placements = OnRoad("stedfesting|stedfestinger");
    public static readonly NvdbField Sequence = OnRoad("veglenkesekvensid");
    public static readonly NvdbField FromPosition = OnRoad("startposisjon|relativPosisjon|posisjon|fraPosisjon");
    public static readonly NvdbField ToPosition = OnRoad("sluttposisjon|tilPosisjon");

    // Of two properties for one column, the first that has a value stands.
    public static readonly NvdbField Shape = new(6984, "Tverrsnittsform", Culverts, CoreColumns.Shape);
    public static readonly NvdbField Diameter = new(3113, "Diameter, innvendig", Culverts, DiameterM, "mm");
    public static readonly NvdbField Width = new(4548, "Bredde, innvendig", Culverts, WidthM, "mm");
    public static readonly NvdbField Height = new(4549, "Høyde, innvendig", Culverts, HeightM, "mm");
    public static readonly NvdbField Pipes = new(1943, "Antall rør", Culverts, Barrels);
    public static readonly NvdbField Length = new(1323, "Lengde", Crossings, LengthM, "m");
    public static readonly NvdbField Slope = new(3112, "Helning/Fall", Culverts, CoreColumns.Slope, "m/m");
    public static readonly NvdbField InletCover = new(10224, "Overfylling innløp", Culverts, CoverM, "m");
    public static readonly NvdbField MeanCover = new(3115, "Tykkelse overfylling", Culverts, CoverM, "m");
    public static readonly NvdbField Material = new(6983, "Materialtype", Crossings, CoreColumns.Material);
    public static readonly NvdbField Inlet = new(1939, "Type innløp", Culverts, CoreColumns.Inlet);
    public static readonly NvdbField Rack = new(1923, "Har innløpsrist", Culverts, CoreColumns.Rack);
    public static readonly NvdbField Watercourse = new(
        10223,
        "Gjennomløp for elv/bekk",
        Culverts,
        PlaceColumns.Watercourse
    );
    public static readonly NvdbField Established = new(4556, "Etableringsår|Leggeår", Culverts, BuiltYear);

    // Until 2018 a culvert's year had the name that a bridge's still has.
    public static readonly NvdbField Built = new(10278, "Byggeår", Crossings, BuiltYear);
    public static readonly NvdbField Problem = new(4562, "Spesielle problem", Culverts, "exposed_to, problem");
    public static readonly NvdbField Thawings = new(1942, "Antall tininger", Culverts, ExposedTo.Name);
    public static readonly NvdbField FreeHeight = new(6979, "Høyde, passasje", Culverts, BlockedBarrelPct.Name, "mm");
    public static readonly NvdbField Use = new(6981, "Bruksområde", Culverts, "(exclusion)");
    public static readonly NvdbField OwnPoint = new(4780, "Geometri, punkt", Crossings, "position");
    public static readonly NvdbField OwnLine = new(5899, "Geometri, linje", Crossings, "position");

    public static readonly NvdbField GradedOn = new(10529, "Registreringsdato", Grades, Inspected.Name);
    public static readonly NvdbField DamageGrade = Grade(10620, "TG Skade");
    public static readonly NvdbField SettlementGrade = Grade(10623, "TG Setning, deformasjon, mangelfullt lengdefall");
    public static readonly NvdbField EndsGrade = Grade(10627, "TG Skade på inn- og utløpskonstruksjon");
    public static readonly NvdbField ErosionGrade = Grade(10630, "TG Skade på erosjonssikring ved inn- og utløp");
    public static readonly NvdbField CapacityGrade = Grade(10631, "TG Kapasitet");
    public static readonly NvdbField AutomaticGrade = Grade(10635, "TG Samlet vurdering, teoretisk automatikk");
    public static readonly NvdbField ManualGrade = Grade(10636, "TG Samlet vurdering, praktisk manuell");

    public static readonly NvdbField Damage = new(7590, "Skadetype", Damages, BlockedInletPct.Name);
    public static readonly NvdbField Urgency = new(7595, "Tiltak når", Damages, Condition.Name);
    public static readonly NvdbField State = new(7596, "Tilstand", Damages, Condition.Name);
    public static readonly NvdbField Note = new(7859, "Tilleggsinformasjon", Damages, BlockedInletPct.Name);
    public static readonly NvdbField CheckedOn = new(8777, "Dato kontrollert", Damages, Inspected.Name);

    public static readonly NvdbField Year = new(4621, "År, gjelder for", Traffic, CoreColumns.Aadt.Name);
    public static readonly NvdbField Aadt = new(4623, "ÅDT, total", Traffic, CoreColumns.Aadt.Name);

    public static readonly NvdbField BridgeCategory = new(1263, "Brukategori", Bridges, Kind.Name);
    public static readonly NvdbField BridgeType = new(9182, "Byggverkstype", Bridges, Kind.Name);
    public static readonly NvdbField BridgeStatus = new(11317, "Status", Bridges, "(exclusion)");
    public static readonly NvdbField LongestSpan = new(1971, "Lengste spenn", Bridges, LongestSpanM.Name, "m");
    public static readonly NvdbField BridgeLength = new(1313, "", Bridges, BridgeLengthM.Name, "m");
    public static readonly NvdbField BridgeMaterial = new(1404, "", Bridges, CoreColumns.Material.Name);
    public static readonly NvdbField BridgeLine = new(4763, "", Bridges, "position");
    public static readonly NvdbField BridgeArea = new(8906, "", Bridges, "position");

    /// <summary>Several object types have a property of each of these names.</summary>
    private static readonly NvdbField[] Common =
    [
        Length,
        Material,
        Established,
        Built,
        OwnPoint,
        OwnLine,
        State,
        Note,
        BridgeStatus,
    ];

    private readonly int[] types;
    private readonly string use;

    /// <param name="names">In the catalogue, in GML, and in the headers of each generation of export.</param>
    private NvdbField(string names, int[] types, string use)
    {
        this.types = types;
        this.use = use;
        Names.With(this, names);
    }

    private NvdbField(int id, string names, int[] types, string use, string? unit = null)
        : this(names, types, use)
    {
        Unit = unit;
        IsProperty = true;
        Ids.Add(id, this);
    }

    private NvdbField(int id, string names, int[] types, Column column, string? unit = null)
        : this(id, names, types, column.Name, unit) => Column = column;

    public static IEnumerable<NvdbField> Properties => Ids.Values;

    /// <summary>The column of a culvert that takes the value as it is.</summary>
    public Column? Column { get; }

    /// <summary>That of the catalogue.</summary>
    public string? Unit { get; }

    public bool IsProperty { get; }

    /// <summary>The type of an object that has it, where that can be told.</summary>
    public int? Owner => IsProperty && !Common.Contains(this) ? types[0] : null;

    public static NvdbField? ByName(ReadOnlySpan<char> name) => Names.Find(name);

    public static NvdbField? ById(int id) => Ids.GetValueOrDefault(id);

    /// <summary>What <c>check</c> says that it is read as. Null where the type has no use for it.</summary>
    public string? UseIn(int type) =>
        type switch
        {
            NvdbTypes.Bridge when this == Length => BridgeLengthM.Name,
            NvdbTypes.Bridge when this == Built => BridgeYear.Name,
            _ => types.Contains(type) ? use : null,
        };

    private static NvdbField OnRoad(string names) => new(names, Placed, "place on the road");

    private static NvdbField Grade(int id, string name) => new(id, name, Grades, Condition.Name);
}
