using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Files;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Downloads;

internal static class Download
{
    public static readonly OrderedDictionary<string, Phrase> Descriptions = new()
    {
        ["report.html"] = new("The report, in one file that works offline", "Rapporten, i én fil som virker uten nett"),
        ["priorities.xlsx"] = new("Every table, for Excel", "Alle tabellene, for Excel"),
        ["worklist.xlsx"] = new(
            "The culverts to visit, for a crew to fill in",
            "Stikkrennene som skal besøkes, til utfylling"
        ),
        ["priorities.gpkg"] = new(
            "The list as points, for QGIS or ArcGIS",
            "Listen som punkter, for QGIS eller ArcGIS"
        ),
        ["priorities.geojson"] = new("The list as points, for web maps", "Listen som punkter, for nettkart"),
        ["priorities.csv"] = new("One row per culvert, in rank order", "Én rad per stikkrenne, etter rang"),
        ["scenarios.csv"] = new("One row per culvert and scenario", "Én rad per stikkrenne og scenario"),
        ["routes.csv"] = new("The risk along each route", "Risikoen langs hver strekning"),
        ["requirements.csv"] = new(
            "Each crossing's share of its route's requirement",
            "Hver kryssings andel av kravet til strekningen"
        ),
        ["measures.csv"] = new("Measures, with their costs and benefits", "Tiltak, med kostnad og nytte"),
        ["checks.csv"] = new("The embankment checks", "Kontrollene av fyllingen"),
        ["survey.csv"] = new("What to collect, and where", "Hva som bør kartlegges, og hvor"),
        ["catchments.csv"] = new("What the terrain gives each culvert", "Det terrenget gir for hver stikkrenne"),
        ["catchments.gpkg"] = new("The catchments' outlines", "Nedbørfeltenes grenser"),
        ["detours.csv"] = new("The way around each culvert", "Omkjøringen for hver stikkrenne"),
        ["unrecorded_crossings.csv"] = new(
            "Where water crosses a road with no culvert on record",
            "Der vann krysser en veg uten registrert stikkrenne"
        ),
        ["bridges.csv"] = new("The bridges' water levels and scour", "Bruenes vannstand og erosjon"),
        ["findings.csv"] = new("Errors and doubts in the input", "Feil og tvil i inndataene"),
    };

    public static string MediaTypeOf(string name) =>
        ReportFolder.FormatOf(name) switch
        {
            ReportFormat.Html => "text/html; charset=utf-8",
            ReportFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            ReportFormat.Gpkg => "application/geopackage+sqlite3",
            ReportFormat.Geojson => "application/geo+json",
            _ => "text/csv; charset=utf-8",
        };

    public static async Task<IResult> SendAsync(
        string run,
        string name,
        RunCache runs,
        DownloadCache cache,
        HttpContext http
    )
    {
        var open = runs.Open(run);
        return ReportFolder.NamesOf(open).Contains(name) && await cache.OpenAsync(open.Run, name, http) is { } file
            ? Results.File(file, MediaTypeOf(name), name)
            : throw new RefusalException(
                404,
                $"Run {open.Run.Id} has no file {name}.",
                $"Kjøring {open.Run.Id} har ingen fil {name}."
            );
    }
}
