using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>What is read from an NVDB object. A property's number is its id in the data catalogue.</summary>
internal enum NvdbField
{
    Id = 1,
    Type,
    Version,
    StartDate,
    EndDate,
    Geometry,
    Srid,
    Parents,
    County,
    Municipality,
    Reference,
    Phase,
    Category,
    RoadNumber,
    Section,
    Subsection,
    Parcel,
    FromMetre,
    ToMetre,
    Placements,
    Sequence,
    FromPosition,
    ToPosition,

    Length = 1323,
    Rack = 1923,
    Inlet = 1939,
    Thawings = 1942,
    Pipes = 1943,
    Slope = 3112,
    Diameter = 3113,
    MeanCover = 3115,
    Width = 4548,
    Height = 4549,
    Established = 4556,
    Problem = 4562,
    OwnPoint = 4780,
    OwnLine = 5899,
    FreeHeight = 6979,
    Use = 6981,
    Material = 6983,
    Shape = 6984,
    Watercourse = 10223,
    InletCover = 10224,

    GradedOn = 10529,
    DamageGrade = 10620,
    SettlementGrade = 10623,
    EndsGrade = 10627,
    ErosionGrade = 10630,
    CapacityGrade = 10631,
    AutomaticGrade = 10635,
    ManualGrade = 10636,

    Damage = 7590,
    Urgency = 7595,
    State = 7596,
    Note = 7859,
    CheckedOn = 8777,

    Year = 4621,
    Aadt = 4623,

    BridgeCategory = 1263,
    BridgeLength = 1313,
    BridgeMaterial = 1404,
    LongestSpan = 1971,
    BridgeLine = 4763,
    BridgeArea = 8906,
    BridgeType = 9182,
    Built = 10278,
    BridgeStatus = 11317,
}

internal static class NvdbFields
{
    /// <summary>Names in the catalogue, in GML, and in the headers of each generation of export.</summary>
    private static readonly Vocabulary<NvdbField?> Names = new Vocabulary<NvdbField?>()
        .With(NvdbField.Id, "vegobjekt-id|nvdbId|lokalId|objekt id")
        .With(NvdbField.Type, "type-id|objekttype")
        .With(NvdbField.Version, "versjon|versjonid")
        .With(NvdbField.StartDate, "startdato")
        .With(NvdbField.EndDate, "sluttdato|gyldigTil")
        .With(NvdbField.Geometry, "geometri|geometry|wkt")
        .With(NvdbField.Srid, "srid")
        .With(NvdbField.Parents, "forelder|foreldre|relasjoner|mor")
        .With(NvdbField.County, "fylkesnummer|fylke")
        .With(NvdbField.Municipality, "kommunenummer|kommune")
        .With(NvdbField.Reference, "vegsystemreferanse|vegsystemreferanser|vref|vegreferanse")
        .With(NvdbField.Phase, "fase|vegstatus")
        .With(NvdbField.Thawings, "Antall tininger")
        .With(NvdbField.FreeHeight, "Høyde, passasje")
        .With(NvdbField.Watercourse, "Gjennomløp for elv/bekk")
        .With(NvdbField.Category, "vegkategori")
        .With(NvdbField.RoadNumber, "vegnummer")
        .With(NvdbField.Section, "strekning")
        .With(NvdbField.Subsection, "delstrekning")
        .With(NvdbField.Parcel, "hovedparsell|fra hp")
        .With(NvdbField.FromMetre, "fra meter|meter|veglenkeMeterFra")
        .With(NvdbField.ToMetre, "til meter|veglenkeMeterTil")
        .With(NvdbField.Placements, "stedfesting|stedfestinger")
        .With(NvdbField.Sequence, "veglenkesekvensid")
        .With(NvdbField.FromPosition, "startposisjon|relativPosisjon|posisjon|fraPosisjon")
        .With(NvdbField.ToPosition, "sluttposisjon|tilPosisjon")
        .With(NvdbField.Length, "Lengde")
        .With(NvdbField.Rack, "Har innløpsrist")
        .With(NvdbField.Inlet, "Type innløp")
        .With(NvdbField.Pipes, "Antall rør")
        .With(NvdbField.Slope, "Helning/Fall")
        .With(NvdbField.Diameter, "Diameter, innvendig")
        .With(NvdbField.MeanCover, "Tykkelse overfylling")
        .With(NvdbField.Width, "Bredde, innvendig")
        .With(NvdbField.Height, "Høyde, innvendig")
        .With(NvdbField.Problem, "Spesielle problem")
        .With(NvdbField.OwnPoint, "Geometri, punkt")
        .With(NvdbField.OwnLine, "Geometri, linje")
        .With(NvdbField.Use, "Bruksområde")
        .With(NvdbField.Material, "Materialtype")
        .With(NvdbField.Shape, "Tverrsnittsform")
        .With(NvdbField.InletCover, "Overfylling innløp")
        .With(NvdbField.GradedOn, "Registreringsdato")
        .With(NvdbField.DamageGrade, "TG Skade")
        .With(NvdbField.SettlementGrade, "TG Setning, deformasjon, mangelfullt lengdefall")
        .With(NvdbField.EndsGrade, "TG Skade på inn- og utløpskonstruksjon")
        .With(NvdbField.ErosionGrade, "TG Skade på erosjonssikring ved inn- og utløp")
        .With(NvdbField.CapacityGrade, "TG Kapasitet")
        .With(NvdbField.AutomaticGrade, "TG Samlet vurdering, teoretisk automatikk")
        .With(NvdbField.ManualGrade, "TG Samlet vurdering, praktisk manuell")
        .With(NvdbField.Damage, "Skadetype")
        .With(NvdbField.Urgency, "Tiltak når")
        .With(NvdbField.State, "Tilstand")
        .With(NvdbField.Note, "Tilleggsinformasjon")
        .With(NvdbField.CheckedOn, "Dato kontrollert")
        .With(NvdbField.Year, "År, gjelder for")
        .With(NvdbField.Aadt, "ÅDT, total")
        .With(NvdbField.BridgeCategory, "Brukategori")
        .With(NvdbField.BridgeType, "Byggverkstype")
        .With(NvdbField.LongestSpan, "Lengste spenn")
        .With(NvdbField.Established, "Etableringsår|Leggeår")
        .With(NvdbField.Built, "Byggeår")
        .With(NvdbField.BridgeStatus, "Status");

    public static bool IsProperty(this NvdbField field) => (int)field > 1000;

    public static NvdbField? ByName(ReadOnlySpan<char> name) => Names.Find(name);

    public static NvdbField? ById(int id) => id > 1000 && Enum.IsDefined((NvdbField)id) ? (NvdbField)id : null;

    /// <summary>The object type that a property belongs to.</summary>
    public static int? TypeOf(NvdbField field) =>
        field switch
        {
            NvdbField.BridgeCategory or NvdbField.BridgeType or NvdbField.LongestSpan => NvdbTypes.Bridge,
            NvdbField.BridgeLength or NvdbField.BridgeMaterial => NvdbTypes.Bridge,
            NvdbField.BridgeLine or NvdbField.BridgeArea => NvdbTypes.Bridge,
            NvdbField.Established or NvdbField.Built or NvdbField.BridgeStatus => null,
            NvdbField.OwnPoint
            or NvdbField.OwnLine
            or NvdbField.Note
            or NvdbField.Length
            or NvdbField.State
            or NvdbField.Material
            or < NvdbField.Length => null,
            NvdbField.Year or NvdbField.Aadt => NvdbTypes.Traffic,
            >= NvdbField.GradedOn => NvdbTypes.Grade,
            >= NvdbField.Damage and <= NvdbField.CheckedOn => NvdbTypes.Damage,
            _ => NvdbTypes.Culvert,
        };
}

internal static class NvdbTypes
{
    public const int Bridge = 60;
    public const int Culvert = 79;
    public const int Traffic = 540;
    public const int Damage = 761;
    public const int Grade = 878;

    public static string? Describe(int type) =>
        type switch
        {
            Bridge => "NVDB bridges",
            Culvert => "NVDB culverts",
            Traffic => "NVDB traffic",
            Damage or Grade => "NVDB condition",
            _ => null,
        };

    /// <summary>The type of an object that does not say, by its properties.</summary>
    public static int Of(IEnumerable<NvdbField> fields) => fields.Min(NvdbFields.TypeOf) ?? Culvert;

    public static Phrase WhyNotRead(int type) =>
        Say(
            $"it holds NVDB objects of type {type}, and only 79, 60, 878, 761 and 540 are read",
            $"filen har NVDB-objekter av type {type}, og bare 79, 60, 878, 761 og 540 leses"
        );
}
