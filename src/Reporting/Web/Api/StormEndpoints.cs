using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Storms;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Api;

internal sealed record PlacedStorm(string StormId, string RunId, string RequestId);

internal static class StormEndpoints
{
    public static void Map(IEndpointRouteBuilder app)
    {
        var storms = app.MapGroup("/api/storms").WithTags("Storms").ProducesProblem(400).ProducesProblem(404);
        storms
            .MapGet("{storm:long}", (long storm, StormOrders orders) => StormFiles.Json(orders.Open(storm)))
            .Named(
                "getStorm",
                "What to clear before a storm and inspect after it. A request for a run with a storm gives its id"
            );
        storms
            .MapGet("{storm:long}/files/{name}", SendFile)
            .Named("getStormFile", $"{WorklistForm.StormFileName} or {StormFiles.CsvName}")
            .Produces<Stream>(200, "application/octet-stream");
    }

    public static async Task<IResult> PlaceAsync(RunRequest request, StormOrders orders)
    {
        var stored = await orders.PlaceAsync(request, []);
        var placed = new PlacedStorm($"{stored.Id}", $"{stored.RunId}", stored.RequestId);
        return TypedResults.Accepted($"/api/storms/{stored.Id}", placed);
    }

    private static IResult SendFile(long storm, string name, HttpContext http, StormOrders orders)
    {
        if (name is not (WorklistForm.StormFileName or StormFiles.CsvName))
        {
            throw new RefusalException(404, $"A storm has {WorklistForm.StormFileName} and {StormFiles.CsvName}.");
        }

        var settings = ReadersLanguage.SettingsFor(http);
        var path = ScratchFolder.FileFor(http.Response, name);
        if (name == StormFiles.CsvName)
        {
            StormFiles.WriteCsv(path, orders.Open(storm), settings.Report.Csv);
        }
        else
        {
            StormFiles.WriteBook(path, orders.Open(storm), settings.Language);
        }

        return Results.File(File.OpenRead(path), "application/octet-stream", name);
    }
}
