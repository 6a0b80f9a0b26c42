namespace RiskPipeline.Model.Settings;

/// <summary>How CSV files are written.</summary>
public enum CsvStyle
{
    /// <summary>RFC 4180, with commas and decimal points.</summary>
    Standard,

    /// <summary>A byte order mark, semicolons and decimal commas, which Norwegian Excel opens directly.</summary>
    Semicolon,
}

/// <summary>The <c>[report]</c> settings.</summary>
public sealed record ReportSettings
{
    /// <summary>
    /// A URL template for the map's background, with {z}, {x} and {y}. Without one, the report needs no
    /// network.
    /// </summary>
    public string? TileUrl { get; init; }

    /// <summary>How CSV files are written: standard, or semicolon, which Norwegian Excel opens directly.</summary>
    public CsvStyle Csv { get; init; }

    /// <summary>The credit that the tiles' owner asks for, shown on the map.</summary>
    public string? TileCredit { get; init; }

    /// <summary>
    /// The scheme, host and port of the tiles. Null where there are none, or the template is unusable.
    /// </summary>
    public string? TileOrigin() =>
        Uri.TryCreate(TileUrl, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
            ? url.GetLeftPart(UriPartial.Authority)
            : null;

    public IEnumerable<string> Problems() =>
        TileUrl is null
        || (TileOrigin() is not null && "zxy".All(axis => TileUrl.Contains($"{{{axis}}}", StringComparison.Ordinal)))
            ? []
            :
            [
                "report.tile_url must be an http or https address with no password, and with {z}, {x} and {y} after its host",
            ];
}
