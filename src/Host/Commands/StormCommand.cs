using System.Globalization;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Ingest.Storms;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Storms;

namespace RiskPipeline.Host.Commands;

internal static class StormCommand
{
    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ssK",
        "yyyy-MM-dd HH:mmK",
    ];

    private static readonly Argument<string[]> Files = new("files")
    {
        Description = "Saved forecasts, or tables of peaks, return periods or rain",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private static readonly Flag<double?> ReturnPeriodYr = new(
        "--return-period",
        "years",
        "For every culvert that no file reaches"
    );
    private static readonly Flag<double?> WithinKm = new(
        "--within-km",
        "km",
        "How far the rain at a point reaches. Default: 10"
    );
    private static readonly Flag<string> StartsAt = new(
        "--starts-at",
        "time",
        "The deadline for clearing, where no forecast gives one"
    );
    private static readonly Flag<string> Csv = new("--csv", "file", "Also write every culvert to this file");

    public static Command Create() =>
        new Verb(
            "storm",
            "Say what to clear before a storm and what to inspect after it, in storm.html and storm.xlsx.",
            "storm --return-period 50 --route FV885",
            [
                .. OwnFiles.Flags,
                ReturnPeriodYr,
                Flags.Routes,
                Flags.Ids,
                WithinKm,
                StartsAt,
                Flags.Run,
                Csv,
                Flags.Json,
            ],
            Run
        )
        {
            Files,
        };

    private static DateTimeOffset ParseTime(string text) =>
        DateTimeOffset.TryParseExact(text, TimeFormats, null, DateTimeStyles.AssumeLocal, out var time)
            ? time
            : throw new UnusableInputException(
                "--starts-at must be a time such as 2027-08-07T18:00 or 2027-08-07T18:00+02:00."
            );

    private static void Run(Call call)
    {
        var settings = call.Settings;
        var csvPath = OwnFiles.CsvPath(call.Get(Csv));
        var request = new StormRequest
        {
            ReturnPeriodYr = call.Get(ReturnPeriodYr),
            WithinKm = call.Get(WithinKm),
            StartsAt = call.Get(StartsAt) is { } time ? ParseTime(time) : null,
        };
        var files = call.Get(Files).Select(path => (path, path));
        var storm = StormReader.Read(request, call.Scope, files, settings.Input, DateTimeOffset.UtcNow);
        using var store = Stores.OpenExisting(settings);
        var run = store.RequireComplete(call.Get(Flags.Run));
        OwnFiles.SetAside(WorklistForm.StormFileName, settings, run);
        var answer = StormAnswer.Of(store, run, storm, call.Cancellation);
        StormFiles.Write(settings.OutFolder, answer, settings);
        if (csvPath is not null)
        {
            StormFiles.WriteCsv(csvPath, answer, settings.Report.Csv);
        }

        call.Answer(() => StormFiles.Json(answer), () => StormPrinter.Print(answer, settings.OutFolder));
    }
}
