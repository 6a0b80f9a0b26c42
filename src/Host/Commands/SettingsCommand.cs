using System.Text.Json.Nodes;
using RiskPipeline.Host.Settings;
using RiskPipeline.Reporting.Json;

namespace RiskPipeline.Host.Commands;

/// <summary>A flag that stands for a key of the settings file.</summary>
internal sealed record SettingFlag(string Name, string Key, string Value, string Description)
{
    public static readonly SettingFlag Out = new(
        "--out",
        "out",
        "folder",
        "The folder for reports, and for the store unless --store is given. Default: out"
    );
    public static readonly SettingFlag Store = new(
        "--store",
        "store",
        "address",
        "postgres://user:password@host/database, Npgsql's key=value form, or a SQLite file"
    );
    public static readonly SettingFlag Broker = new(
        "--broker",
        "broker",
        "url",
        "amqp://user:password@host/vhost. Default: a bus in memory"
    );
    public static readonly SettingFlag Formats = new(
        "--formats",
        "formats",
        "list",
        "Any of csv,html,xlsx,gpkg,geojson. Default: all but geojson"
    );
    public static readonly SettingFlag Language = new("--language", "language", "en|nb", "The language of the reports");
    public static readonly SettingFlag Depth = new(
        "--depth",
        "depth",
        "full|screening",
        "Every method (the default), or the core method alone"
    );
    public static readonly SettingFlag CapacityMethod = new(
        "--capacity-method",
        "capacity_method",
        "auto|kalnes|hds5",
        "How capacity is found. Default: auto, which is hds5 in a full run and kalnes in a screening"
    );
    public static readonly SettingFlag RankBy = new(
        "--rank-by",
        "rank_by",
        "risk|priority|loss",
        "The order of the list. Default: risk"
    );
    public static readonly SettingFlag Runoff = new(
        "--runoff-l-s-km2",
        "terrain.runoff_l_s_km2",
        "n",
        "One regional runoff, assumed for culverts that have none"
    );
    public static readonly SettingFlag BatchSize = new(
        "--batch-size",
        "workers.batch_size",
        "n",
        "Culverts per batch. It changes no result"
    );
}

/// <summary>A command that takes <c>--config</c> and some flags that override the settings.</summary>
internal abstract class SettingsCommand : Command
{
    private readonly Option<string> config = new("--config")
    {
        Description = "A TOML settings file",
        HelpName = "file",
    };
    private readonly List<(SettingFlag Flag, Option<string> Option)> flags = [];

    /// <param name="example">What follows the program's name in a typical call.</param>
    protected SettingsCommand(string name, string description, string example, params SettingFlag[] settingFlags)
        : base(name, $"{description}\nExample: riskpipeline {example}")
    {
        Options.Add(config);
        foreach (var flag in settingFlags)
        {
            flags.Add(
                (flag, Add(new Option<string>(flag.Name) { Description = flag.Description, HelpName = flag.Value }))
            );
        }

        SetAction((parsed, cancellation) => RunAsync(parsed, LoadSettings(parsed), cancellation));
    }

    /// <summary>Returns an <see cref="ExitCode"/>, or throws an error whose message is fit for the user.</summary>
    protected abstract Task<int> RunAsync(
        ParseResult parsed,
        PipelineSettings settings,
        CancellationToken cancellation
    );

    protected static void Print(JsonNode json) => Console.WriteLine(RunJson.Indented(json));

    protected Option<T> Add<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }

    protected Argument<T> Add<T>(Argument<T> argument)
    {
        Arguments.Add(argument);
        return argument;
    }

    protected Option<bool> AddJson() =>
        Add(new Option<bool>("--json") { Description = "Print JSON, with the column names as keys" });

    protected Option<long?> AddRunOption() =>
        Add(new Option<long?>("--run") { Description = "The run. Default: the current list", HelpName = "id" });

    private PipelineSettings LoadSettings(ParseResult parsed) =>
        SettingsLoader.Load(
            parsed.GetValue(config),
            Environment.GetEnvironmentVariables(),
            [
                .. from flag in flags
                let value = parsed.GetValue(flag.Option)
                where value is not null
                select KeyValuePair.Create(flag.Flag.Key, value),
            ]
        );
}
