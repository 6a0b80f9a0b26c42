using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Grids;

namespace RiskPipeline.Ingest.Checking;

/// <summary>What a set of sources holds, and what it lacks.</summary>
/// <param name="Problem">Why a run could not be made of it, or null.</param>
/// <param name="NotRead">Each file that was not recognised, with the cause.</param>
/// <param name="Fields">The columns that matter most, and any other that a culvert has.</param>
/// <param name="Assessable">The culverts that lack nothing for a return period.</param>
/// <param name="Gaps">The one that would make the most culverts assessable comes first.</param>
/// <param name="Suspects">The findings by kind, the gravest first.</param>
public sealed record CheckReport(
    string? Problem,
    RecordCounts Counts,
    IReadOnlyList<CheckedFile> Files,
    IReadOnlyList<string> NotRead,
    IReadOnlyList<FieldCount> Fields,
    long Assessable,
    IReadOnlyList<Gap> Gaps,
    IReadOnlyList<Suspects> Suspects
)
{
    public IReadOnlyList<CheckedGrid> Grids { get; init; } = [];

    public required FloodOutlook Floods { get; init; }

    public IReadOnlyList<SuggestedMapping> Mappings { get; init; } = [];
}

public sealed record CheckedFile(string Name, string Format, long Records, IReadOnlyList<ColumnUse> Columns);

/// <summary>How many culverts have a usable value in a column, and how many an invalid one.</summary>
public sealed record FieldCount(string Column, long Filled, long Invalid);

/// <param name="Lacking">The culverts that need the field.</param>
/// <param name="Unlocks">Those of them that need nothing else.</param>
public sealed record Gap(string Field, long Lacking, long Unlocks);

public sealed record Suspects(Severity Severity, string? Column, long Count, IReadOnlyList<Finding> Examples);
