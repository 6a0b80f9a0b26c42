using System.CommandLine.Parsing;
using System.Globalization;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Ingest.Storms;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Storms;

namespace RiskPipeline.Host.Commands;

internal sealed class StormCommand : SettingsCommand
{
    private static readonly string[] TimeFormats =
    [
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ssK",
        "yyyy-MM-dd HH:mmK",
    ];

    private readonly Argument<string[]> files;
    private readonly Option<double?> returnPeriod;
    private readonly ScopeOptions scope;
    private readonly Option<double?> withinKm;
    private readonly Option<DateTimeOffset?> startsAt;
    private readonly Option<long?> runId;
    private readonly Option<string> csv;
    private readonly Option<bool> json;

    public StormCommand()
        : base(
            "storm",
            "Say what to clear before a storm and what to inspect after it, in storm.html and storm.xlsx.",
            "storm --return-period 50 --route FV885",
            SettingFlag.Out,
            SettingFlag.Store,
            SettingFlag.Language
        )
    {
        files = Add(
            new Argument<string[]>("files")
            {
                Description = "Saved forecasts, or tables of peaks, return periods or rain",
                Arity = ArgumentArity.ZeroOrMore,
            }
        );
        returnPeriod = Add(
            new Option<double?>("--return-period")
            {
                Description = "For every culvert that no file reaches",
                HelpName = "years",
            }
        );
        scope = new ScopeOptions(this);
        withinKm = Add(
            new Option<double?>("--within-km")
            {
                Description = "How far the rain at a point reaches. Default: 10",
                HelpName = "km",
            }
        );
        startsAt = Add(
            new Option<DateTimeOffset?>("--starts-at")
            {
                Description = "The deadline for clearing, where no forecast gives one",
                HelpName = "time",
                CustomParser = ParseTime,
            }
        );
        runId = AddRunOption();
        csv = Add(
            new Option<string>("--csv") { Description = "Also write every culvert to this file", HelpName = "file" }
        );
        json = AddJson();
    }

    private static DateTimeOffset? ParseTime(ArgumentResult given)
    {
        if (
            DateTimeOffset.TryParseExact(
                given.Tokens[0].Value,
                TimeFormats,
                null,
                DateTimeStyles.AssumeLocal,
                out var time
            )
        )
        {
            return time;
        }

        given.AddError("--starts-at must be a time such as 2027-08-07T18:00 or 2027-08-07T18:00+02:00.");
        return null;
    }

    protected override Task<int> RunAsync(ParseResult parsed, PipelineSettings settings, CancellationToken cancellation)
    {
        var csvPath = OwnFiles.CsvPath(parsed.GetValue(csv));
        var storm = StormReader.Read(
            new StormRequest
            {
                ReturnPeriodYr = parsed.GetValue(returnPeriod),
                WithinKm = parsed.GetValue(withinKm),
                StartsAt = parsed.GetValue(startsAt),
            },
            scope.Read(parsed),
            parsed.GetValue(files)?.Select(path => (path, path)) ?? [],
            settings.Input,
            DateTimeOffset.UtcNow
        );
        using var store = Stores.OpenExisting(settings);
        var run = store.RequireComplete(parsed.GetValue(runId));
        OwnFiles.SetAside(WorklistForm.StormFileName, settings, run);
        var answer = StormAnswer.Of(store, run, storm, cancellation);
        StormFiles.Write(settings.OutFolder, answer, settings);
        if (csvPath is not null)
        {
            StormFiles.WriteCsv(csvPath, answer, settings.Report.Csv);
        }

        if (parsed.GetValue(json))
        {
            Print(StormFiles.Json(answer));
        }
        else
        {
            StormPrinter.Print(answer, settings.OutFolder);
        }

        return Task.FromResult(ExitCode.Done);
    }
}
