using Microsoft.AspNetCore.Http;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Downloads;

/// <summary>A file of a run's report.</summary>
internal sealed record Download(string Name, ReportFormat Format, string MediaType, Phrase Content)
{
    public const string RunFile = "run.json";

    private const string GeoPackage = "application/geopackage+sqlite3";
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static IReadOnlyList<Download> All { get; } =
    [
        new(
            "report.html",
            ReportFormat.Html,
            "text/html; charset=utf-8",
            new("The report, in one file that works offline", "Rapporten, i én fil som virker uten nett")
        ),
        new("priorities.xlsx", ReportFormat.Xlsx, Workbook, new("Every table, for Excel", "Alle tabellene, for Excel")),
        new(
            "worklist.xlsx",
            ReportFormat.Xlsx,
            Workbook,
            new("The culverts to visit, for a crew to fill in", "Stikkrennene som skal besøkes, til utfylling")
        ),
        new(
            "priorities.gpkg",
            ReportFormat.Gpkg,
            GeoPackage,
            new("The list as points, for QGIS or ArcGIS", "Listen som punkter, for QGIS eller ArcGIS")
        ),
        new(
            "priorities.geojson",
            ReportFormat.Geojson,
            "application/geo+json",
            new("The list as points, for web maps", "Listen som punkter, for nettkart")
        ),
        Csv("priorities", new("One row per culvert, in rank order", "Én rad per stikkrenne, etter rang")),
        Csv("scenarios", new("One row per culvert and scenario", "Én rad per stikkrenne og scenario")),
        Csv("routes", new("The risk along each route", "Risikoen langs hver strekning")) with
        {
            IsIn = IsFullDepth,
        },
        Csv(
            "requirements",
            new("Each crossing's share of its route's requirement", "Hver kryssings andel av kravet til strekningen")
        ) with
        {
            IsIn = IsFullDepth,
        },
        Csv("measures", new("Measures, with their costs and benefits", "Tiltak, med kostnad og nytte")) with
        {
            IsIn = IsFullDepth,
        },
        Csv("checks", new("The embankment checks", "Kontrollene av fyllingen")) with
        {
            IsIn = IsFullDepth,
        },
        Csv("survey", new("What to collect, and where", "Hva som bør kartlegges, og hvor")) with
        {
            IsIn = IsFullDepth,
        },
        Csv("catchments", new("What the terrain gives each culvert", "Det terrenget gir for hver stikkrenne")) with
        {
            IsIn = HasTerrain,
        },
        new("catchments.gpkg", ReportFormat.Gpkg, GeoPackage, new("The catchments' outlines", "Nedbørfeltenes grenser"))
        {
            IsIn = HasTerrain,
        },
        Csv("detours", new("The way around each culvert", "Omkjøringen for hver stikkrenne")) with
        {
            IsIn = run => run.Roads is not null,
        },
        Csv(
            "unrecorded_crossings",
            new(
                "Where water crosses a road with no culvert on record",
                "Der vann krysser en veg uten registrert stikkrenne"
            )
        ) with
        {
            IsIn = run => run is { Run.IsNetwork: true, Roads: { } roads } && (roads.HasStreams || HasTerrain(run)),
        },
        Csv("bridges", new("The bridges' water levels and scour", "Bruenes vannstand og erosjon")) with
        {
            IsIn = run => run.HasBridges,
        },
        Csv("findings", new("Errors and doubts in the input", "Feil og tvil i inndataene")),
    ];

    private Func<OpenRun, bool> IsIn { get; init; } = _ => true;

    public static IEnumerable<Download> Of(OpenRun run) => All.Where(download => download.IsIn(run));

    public static async Task<IResult> SendAsync(
        string run,
        string name,
        RunCache runs,
        DownloadCache cache,
        HttpRequest request
    )
    {
        var open = runs.Open(run);
        return
            Of(open).FirstOrDefault(download => download.Name == name) is { } known
            && await cache.OpenAsync(open.Run, known.Format, name, request) is { } file
            ? Results.File(file, known.MediaType, name)
            : throw new RefusalException(
                404,
                new Phrase($"Run {open.Run.Id} has no file {name}.", $"Kjøring {open.Run.Id} har ingen fil {name}.")
            );
    }

    private static bool IsFullDepth(OpenRun run) => run.Inputs.Method.Depth == Depth.Full;

    private static bool HasTerrain(OpenRun run) => run.Terrain is not null;

    private static Download Csv(string table, Phrase content) =>
        new($"{table}.csv", ReportFormat.Csv, "text/csv; charset=utf-8", content);
}
