using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Downloads;

/// <summary>A file of a run's report.</summary>
internal sealed record Download(string Name, string English, string Norwegian, Func<OpenRun, bool>? IsIn = null)
{
    public const string RunFile = "run.json";

    public static IReadOnlyList<Download> All { get; } =
    [
        new("report.html", "The report, in one file that works offline", "Rapporten, i én fil som virker uten nett"),
        new("priorities.xlsx", "Every table, for Excel", "Alle tabellene, for Excel"),
        new(
            "worklist.xlsx",
            "The culverts to visit, for a crew to fill in",
            "Stikkrennene som skal besøkes, til utfylling"
        ),
        new("priorities.gpkg", "The list as points, for QGIS or ArcGIS", "Listen som punkter, for QGIS eller ArcGIS"),
        new("priorities.geojson", "The list as points, for web maps", "Listen som punkter, for nettkart"),
        new("priorities.csv", "One row per culvert, in rank order", "Én rad per stikkrenne, etter rang"),
        new("scenarios.csv", "One row per culvert and scenario", "Én rad per stikkrenne og scenario"),
        new("routes.csv", "The risk along each route", "Risikoen langs hver strekning", IsFullDepth),
        new(
            "requirements.csv",
            "Each crossing's share of its route's requirement",
            "Hver kryssings andel av kravet til strekningen",
            IsFullDepth
        ),
        new("measures.csv", "Measures, with their costs and benefits", "Tiltak, med kostnad og nytte", IsFullDepth),
        new("checks.csv", "The embankment checks", "Kontrollene av fyllingen", IsFullDepth),
        new("survey.csv", "What to collect, and where", "Hva som bør kartlegges, og hvor", IsFullDepth),
        new(
            "catchments.csv",
            "What the terrain gives each culvert",
            "Det terrenget gir for hver stikkrenne",
            HasTerrain
        ),
        new("catchments.gpkg", "The catchments' outlines", "Nedbørfeltenes grenser", HasTerrain),
        new("detours.csv", "The way around each culvert", "Omkjøringen for hver stikkrenne", HasRoads),
        new(
            "unrecorded_crossings.csv",
            "Where water crosses a road with no culvert on record",
            "Der vann krysser en veg uten registrert stikkrenne",
            KnowsStreams
        ),
        new("bridges.csv", "The bridges' water levels and scour", "Bruenes vannstand og erosjon", HasBridges),
        new("findings.csv", "Errors and doubts in the input", "Feil og tvil i inndataene"),
    ];

    public ReportFormat Format => Enum.Parse<ReportFormat>(Path.GetExtension(Name)[1..], ignoreCase: true);

    public string MediaType =>
        Format switch
        {
            ReportFormat.Html => "text/html; charset=utf-8",
            ReportFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            ReportFormat.Gpkg => "application/geopackage+sqlite3",
            ReportFormat.Geojson => "application/geo+json",
            _ => "text/csv; charset=utf-8",
        };

    public static IEnumerable<Download> Of(OpenRun run) => All.Where(download => download.IsIn?.Invoke(run) ?? true);

    public static async Task<IResult> SendAsync(
        string run,
        string name,
        RunCache runs,
        DownloadCache cache,
        HttpContext http
    )
    {
        var open = runs.Open(run);
        return
            Of(open).FirstOrDefault(download => download.Name == name) is { } known
            && await cache.OpenAsync(open.Run, known.Format, name, http) is { } file
            ? Results.File(file, known.MediaType, name)
            : throw new RefusalException(
                404,
                $"Run {open.Run.Id} has no file {name}.",
                $"Kjøring {open.Run.Id} har ingen fil {name}."
            );
    }

    private static bool IsFullDepth(OpenRun run) => run.Inputs.Method.Depth == Depth.Full;

    private static bool HasTerrain(OpenRun run) => run.Terrain is not null;

    private static bool HasRoads(OpenRun run) => run.Roads is not null;

    private static bool HasBridges(OpenRun run) => run.Summary.Bridges > 0;

    private static bool KnowsStreams(OpenRun run) =>
        run is { Run.IsNetwork: true, Roads: { } roads } && (roads.HasStreams || HasTerrain(run));
}
