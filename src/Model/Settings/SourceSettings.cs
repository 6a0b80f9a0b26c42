using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings;

/// <summary>One <c>[[sources]]</c> entry: a named input that nightly runs and reruns read.</summary>
public sealed record SourceSettings
{
    /// <summary>What a request or the schedule calls it.</summary>
    public required string Name { get; init; }

    /// <summary>A file or folder on the ingest worker's machine.</summary>
    public string? Path { get; init; }

    /// <summary>A pull from the road database, in place of a path.</summary>
    public NvdbSettings? Nvdb { get; init; }

    public IEnumerable<string> Problems() =>
        (Path is null) == (Nvdb is null)
            ? [$"source '{Name}' needs either a path or an nvdb table"]
            : Nvdb?.Problems() ?? [];
}

/// <summary>What to pull from NVDB API Les v4. With no filter, the whole country.</summary>
public sealed record NvdbSettings : ServiceSettings
{
    public NvdbSettings()
    {
        CallsPerSecond = 10;
        TimeoutS = 60;
    }

    /// <summary>The address of the API. Redirects are not followed.</summary>
    public string Url { get; init; } = "https://nvdbapiles.atlas.vegvesen.no";

    /// <summary>Your name in plain ASCII, which is sent as X-Client.</summary>
    public string Client { get; init; } = "RiskPipeline";

    /// <summary>Object types: 79 culverts, 878 and 761 condition, 540 traffic.</summary>
    public IReadOnlyList<int> Types { get; init; } = [79];

    /// <summary>County numbers. Without any, all.</summary>
    public IReadOnlyList<int> Counties { get; init; } = [];

    /// <summary>Municipality numbers. Without any, all.</summary>
    public IReadOnlyList<int> Municipalities { get; init; } = [];

    /// <summary>Road references, such as "EV6" or "FV885 S2".</summary>
    public IReadOnlyList<string> Roads { get; init; } = [];

    /// <summary>The objects to ask for in each call.</summary>
    [Range(1, 10_000)]
    public int PageSize { get; init; } = 1000;

    public IEnumerable<string> Problems() =>
        [
            .. AddressProblems("sources.nvdb.url", Url),
            .. SettingChecks.Unless(
                Client.Length > 0 && Client.All(letter => letter is >= ' ' and <= '~'),
                "sources.nvdb.client must be a name in plain ASCII"
            ),
            .. SettingChecks.Unless(
                Types.Count > 0 && Types.All(type => type is 79 or 878 or 761 or 540),
                "sources.nvdb.types must be among 79, 878, 761 and 540"
            ),
        ];
}
