namespace RiskPipeline.Host.Commands;

internal sealed class SettingFlag(string name, string key, string value, string description)
    : Flag<string>(name, value, description)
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

    /// <summary>Those that say where a report is written, and how.</summary>
    public static readonly Option[] OfReport = [Out, Formats, Language];

    public string Key => key;
}
