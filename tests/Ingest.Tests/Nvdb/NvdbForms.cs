using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Tests.Nvdb;

/// <param name="Values">By property id.</param>
internal sealed record RoadCulvert(
    long Id,
    string Category,
    int Road,
    int Metre,
    double X,
    double Y,
    Dictionary<int, object> Values,
    string End = ""
)
{
    public string Wkt => Invariant($"POINT Z({X} {Y} 12.5)");

    public string Reference => $"{Category}V{Road} S1D1 m{Metre}";
}

/// <summary>Writes the same culverts in each of NVDB's forms.</summary>
internal static class NvdbForms
{
    public static readonly (int Id, string Name, string Unit)[] Catalogue =
    [
        (3113, "Diameter, innvendig", "MM"),
        (4548, "Bredde, innvendig", "MM"),
        (4549, "Høyde, innvendig", "MM"),
        (1323, "Lengde", "M"),
        (3112, "Helning/Fall", "NULL"),
        (10224, "Overfylling innløp", "M"),
        (3115, "Tykkelse overfylling", "M"),
        (4556, "Etableringsår", ""),
        (6981, "Bruksområde", ""),
        (6983, "Materialtype", ""),
        (6984, "Tverrsnittsform", ""),
        (1939, "Type innløp", ""),
        (1923, "Har innløpsrist", ""),
        (4562, "Spesielle problem", ""),
    ];

    public static readonly RoadCulvert[] Samples =
    [
        new(
            1,
            "F",
            885,
            1326,
            1080912.43,
            7790107.99,
            new()
            {
                [3113] = 600,
                [4556] = 1984,
                [1323] = 12.125,
                [3112] = 0.015,
                [10224] = 1.5,
                [6983] = "Stål",
                [1939] = "Åpent i grøft",
                [4562] = "Masser, innløp",
            }
        ),
        new(
            2,
            "E",
            6,
            40,
            240909.197,
            6832466.725,
            new()
            {
                [3113] = 0,
                [4548] = 1200,
                [4549] = 800,
                [6984] = "Rektangulær",
                [1923] = "Ja",
                [4562] = "Kollaps",
            }
        ),
        new(3, "E", 6, 90, 240909, 6832400, new() { [6981] = "Landbruk" }),
        new(4, "E", 6, 95, 240909, 6832300, new() { [3113] = 400 }, End: "2021-03-01"),
    ];

    public static readonly Dictionary<string, Func<RoadCulvert[], byte[]>> Writers = new()
    {
        ["GML"] = culverts => Gml(culverts).Utf8(),
        ["API v4"] = culverts =>
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    objekter = culverts.Select(culvert => Json(culvert, isV3: false)),
                    metadata = new { returnert = culverts.Length },
                }
            ),
        ["API v3"] = culverts =>
            JsonSerializer.SerializeToUtf8Bytes(culverts.Select(culvert => Json(culvert, isV3: true))),
        ["Vegkart 2026"] = culverts => [.. Encoding.UTF8.Preamble, .. Csv(Current(culverts), "\"").Utf8()],
        ["Vegkart re-saved"] = culverts =>
            Csv(Current([.. culverts, culverts[0]]), "")
                .Replace("2021-03-01", "01.03.2021")
                .Replace(";F;", ";Fylkesveg;")
                .Utf8(),
        ["Vegkart 2022"] = culverts =>
            Csv(
                    Table(culverts, ["VEGOBJEKT-ID", "TYPE-ID", "SLUTTDATO", "VEGSYSTEMREFERANSE", "GEOMETRI"], c =>
                        [c.Id, 79, c.End, c.Reference, c.Wkt]
                    ),
                    "\""
                )
                .ToUpperInvariant()
                .Utf8(),
        ["Vegkart 2018"] = culverts =>
            Encoding.Latin1.GetBytes(
                Csv(
                    Table(culverts, ["vegobjektid", "type_id", "sluttdato", "vegreferanse", "geometri", "srid"], c =>
                        [c.Id, 79, c.End, $"1103 {c.Category}v{c.Road} hp1 m{c.Metre}", c.Wkt, 32633]
                    ),
                    "\""
                )
            ),
        ["Excel"] = culverts =>
            Containers.Xlsx(
                Table(culverts, ["objekttype", "nvdbId", "sluttdato", "vref", "geometri"], c =>
                    [79, c.Id, c.End, c.Reference, c.Wkt]
                )
            ),
        ["GeoPackage"] = culverts =>
            Containers.GeoPackage(
                Table(culverts, ["objekttype", "nvdbId", "sluttdato", "vegsystemreferanser"], c =>
                    [79, c.Id, c.End, c.Reference]
                ),
                [.. culverts.Select(culvert => culvert.Wkt)],
                5973
            ),
    };

    public static TheoryData<string> Names => [.. Writers.Keys];

    public static byte[] Write(string form, RoadCulvert[] culverts) => Writers[form](culverts);

    public static object Json(RoadCulvert culvert, bool isV3) =>
        new
        {
            id = culvert.Id,
            metadata = new
            {
                type = new { id = 79 },
                versjon = 2,
                sluttdato = culvert.End.Length > 0 ? culvert.End : null,
            },
            egenskaper = culvert
                .Values.Select(
                    object (pair) =>
                        new
                        {
                            id = pair.Key,
                            navn = "renamed",
                            verdi = pair.Value,
                        }
                )
                .Concat(isV3 ? [new { id = 220_000, egenskapstype = "Liste" }] : []),
            geometri = new { wkt = culvert.Wkt, srid = 5973 },
            lokasjon = new
            {
                vegsystemreferanser = new object[]
                {
                    isV3
                        ? new
                        {
                            vegsystem = new { vegkategori = culvert.Category, nummer = culvert.Road },
                            strekning = new
                            {
                                strekning = 1,
                                delstrekning = 1,
                                meter = culvert.Metre,
                            },
                        }
                        : new { kortform = culvert.Reference },
                },
                stedfestinger = new[]
                {
                    new { veglenkesekvensid = 1000 + culvert.Road, relativPosisjon = culvert.Metre / 1e5 },
                },
            },
        };

    private static string Gml(RoadCulvert[] culverts) =>
        new XElement(
            XName.Get("FeatureCollection", "http://www.opengis.net/gml/3.2"),
            culverts.Select(culvert => new XElement(
                "StikkrenneKulvert",
                new XElement("lokalId", culvert.Id),
                new XElement("sluttdato", culvert.End),
                new XElement(
                    "Vegreferanse",
                    new XElement("vegkategori", culvert.Category),
                    new XElement("vegnummer", culvert.Road),
                    new XElement("veglenkeMeterFra", culvert.Metre)
                ),
                culvert.Values.Select(pair => new XElement(
                    string.Concat(Catalogue.Single(property => property.Id == pair.Key).Name.Where(char.IsLetter)),
                    pair.Value
                )),
                new XElement(
                    "Point",
                    new XAttribute("srsName", "EPSG:6173"),
                    new XElement("pos", Invariant($"{culvert.X} {culvert.Y} 12.5"))
                )
            ))
        ).ToString();

    private static object?[][] Current(RoadCulvert[] culverts) =>
        Table(
            culverts,
            [
                "OBJ.VEGOBJEKT-ID",
                "OBJ.TYPE-ID",
                "OBJ.SLUTTDATO",
                "LOK.LENGDE",
                "VSR.VEGKATEGORI",
                "VSR.VEGNUMMER",
                "VSR.FRA_METER",
                "GEO.GEOMETRI",
            ],
            c => [c.Id, 79, c.End, 7, c.Category, c.Road, c.Metre, c.Wkt],
            property =>
                $"EGS.{property.Name.ToUpperInvariant().Replace("INNVENDIG", "INDRE")}{(property.Unit.Length > 0 ? $" ({property.Unit})" : "")}.{property.Id}"
        );

    private static object?[][] Table(
        RoadCulvert[] culverts,
        string[] headers,
        Func<RoadCulvert, object[]> frame,
        Func<(int Id, string Name, string Unit), string>? heading = null
    ) =>
        [
            [.. headers, .. Catalogue.Select(heading ?? (property => property.Name))],
            .. culverts.Select(
                object?[] (culvert) =>
                    [.. frame(culvert), .. Catalogue.Select(property => culvert.Values.GetValueOrDefault(property.Id))]
            ),
        ];

    private static string Csv(object?[][] rows, string quote) =>
        string.Concat(
            rows.Select(row =>
                string.Join(
                    ';',
                    row.Select(cell =>
                        quote
                        + (
                            cell is double number
                                ? number.ToString(CultureInfo.InvariantCulture).Replace('.', ',')
                                : cell
                        )
                        + quote
                    )
                ) + "\r\n"
            )
        );
}
