using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace RiskPipeline.Model.Settings;

public enum DecimalMark
{
    Auto,
    Point,
    Comma,
}

/// <summary>The <c>[input]</c> settings: how files are read and joined.</summary>
public sealed record InputSettings
{
    /// <summary>The farthest that a catchment's outlet may lie from its culvert.</summary>
    [Range(0.0, 10_000)]
    public double JoinDistanceM { get; init; } = 100;

    /// <summary>
    /// The coordinate system of tables, road lines and grids that name none. Without it, tables and road lines are
    /// taken as 25833, and such a grid is refused.
    /// </summary>
    [Range(1024, 32_767)]
    public int? Epsg { get; init; }

    [JsonIgnore]
    public int EpsgOfTables => Epsg ?? 25833;

    /// <summary>
    /// The code page of text files that are not Unicode, such as "windows-1250" or "ibm850". Without it, Windows-1252.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>Settles numbers such as 1,234: "point" or "comma". With "auto", the file's others decide.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>A culvert whose newest inspection is older than this gets a warning.</summary>
    [Range(0.1, 1000)]
    public double OldInspectionYr { get; init; } = 5;

    /// <summary>The further headings that the chosen regression equations read. They follow from those.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Attributes { get; init; } = [];

    /// <summary>The largest file or download.</summary>
    [Range(1.0, 1e6)]
    public int MaxFileMb { get; init; } = 16_000;

    /// <summary>The most that one zip file or workbook may unzip to.</summary>
    [Range(1.0, 1e6)]
    public int MaxUnzippedMb { get; init; } = 16_000;

    /// <summary>The longest field.</summary>
    [Range(100.0, 5e7)]
    public int MaxFieldChars { get; init; } = 4_000_000;

    /// <summary>The deepest that JSON or XML may nest.</summary>
    [Range(16, 1000)]
    public int MaxNesting { get; init; } = 64;

    public IReadOnlyList<TableMapping> Mappings { get; init; } = [];

    public IEnumerable<string> Problems() => Mappings.SelectMany(mapping => mapping.Problems());
}

/// <summary>One <c>[[input.mappings]]</c> entry: how an owner's own table is read as the native one.</summary>
public sealed record TableMapping
{
    /// <summary>The file names that it applies to, with * and ? as wildcards.</summary>
    public string Files { get; init; } = "*";

    public IReadOnlyList<ColumnMapping> Columns { get; init; } = [];

    /// <summary>The headings whose cells together make the id. "position" stands for the row's position.</summary>
    public IReadOnlyList<string> IdFrom { get; init; } = [];

    /// <summary>Cells that every row is taken to have, by native column name.</summary>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>By heading, the cell texts whose rows are left out, such as the codes for ditches.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Exclude { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>By heading, the cell texts whose rows are kept. All other rows are left out.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Only { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    public IEnumerable<string> Headers() => [.. Columns.Select(column => column.Header), .. Exclude.Keys, .. Only.Keys];

    public IEnumerable<string> Problems() =>
        Columns
            .Select(column => column.Column)
            .Where(name => !ColumnMapping.OtherTargets.Contains(name))
            .Concat(Constants.Keys)
            .Where(name => Inputs.Columns.ByName(name) is null)
            .Select(name => $"input.mappings for '{Files}' names '{name}', which is not a column of the native table");
}

public sealed record ColumnMapping
{
    /// <summary>What a heading may be mapped to beside the native columns. The last five are for rain.</summary>
    public static IReadOnlyList<string> OtherTargets { get; } =
    [
        "id",
        "size",
        "ignore",
        "utm_zone",
        "duration_min",
        "return_period_yr",
        "depth_mm",
        "intensity_mm_h",
        "intensity_l_s_ha",
    ];

    /// <summary>The heading in the owner's table.</summary>
    public required string Header { get; init; }

    /// <summary>An input column, or "id", "size", "utm_zone" or "ignore", or a column of a rainfall table.</summary>
    public required string Column { get; init; }

    /// <summary>The unit of the owner's numbers. Without it, the heading's, or else the native column's.</summary>
    public string? Unit { get; init; }

    /// <summary>The owner's cell texts, and the native text that each stands for.</summary>
    public IReadOnlyDictionary<string, string> Values { get; init; } = new Dictionary<string, string>();
}
