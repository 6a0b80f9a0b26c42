using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Grids;
using RiskPipeline.Ingest.Joining;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Nvdb;
using RiskPipeline.Ingest.Recognition;
using RiskPipeline.Ingest.Roads;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest;

/// <summary>Reads sources of any known format into one record per culvert, in bounded memory.</summary>
public static class Inventory
{
    /// <summary>One culvert from column names and cell texts, read and joined as a native table of one row.</summary>
    /// <returns>A record with no values where a finding rejects or excludes the row.</returns>
    public static CulvertRecord FromCells(
        string id,
        IReadOnlyList<KeyValuePair<string, string>> cells,
        ICollection<Finding> findings
    )
    {
        var sink = new OneCulvert(id, findings);
        using var intake = new Intake(new(), sink, CancellationToken.None);
        var raw = new RawTable(
            "the given values",
            "",
            intake.Settings,
            [(1, [id, .. cells.Select(cell => cell.Value)])]
        );

        // One row shows no habit of its author's: a blockage of 1 is 1 %, though none is larger.
        var table = new HeadedTable(raw, ["id", .. cells.Select(cell => cell.Key)], "", RowsAbove: 0)
        {
            Conventions = new(DecimalMark.Auto),
        };
        new NativeFormat().Read(table, intake.Begin(new SourceFile(raw.Name, "", "", 0, 0)));
        new Join(intake, (culvert, _) => culvert).Run();
        return sink.Culvert;
    }

    /// <exception cref="UnusableInputException">A source is missing, unreadable or cut off.</exception>
    internal static async Task ReadAsync(
        IReadOnlyList<SourceSettings> sources,
        Intake intake,
        GridIntake grids,
        RoadIntake roads
    )
    {
        var reader = new FileReader(intake, roads);
        var files = Folders.Expand(sources.Select(source => source.Path).OfType<string>());
        reader.Read(grids.Take(files));
        foreach (var source in sources.OrderBy(source => source.Name, StringComparer.Ordinal))
        {
            if (source.Nvdb is { } nvdb)
            {
                var pull = new NvdbPull(source.Name, nvdb, intake.Settings);
                await pull.RunAsync(file => reader.Read([file]), intake.Cancellation);
            }
        }

        roads.Finish();
        new Join(intake, (culvert, rows) => grids.Note(roads.AddTo(culvert, rows))).Run();
    }

    /// <summary>Null where one is listed.</summary>
    internal static string? WhyNoCulvert(Intake intake)
    {
        if (intake.Tally.Listed > 0)
        {
            return null;
        }

        var read = intake.Sources.Select(file => $"{file.Name} has {file.Summary.Records} records ({file.Format}).");
        List<string> sentences = ["No culvert was found.", .. read.Take(5)];
        if (intake.Tally is not { Excluded: 0, Rejected: 0 })
        {
            sentences.Add($"{intake.Tally.Excluded} are excluded, and {intake.Tally.Rejected} have no usable id.");
        }

        return string.Join(' ', sentences.Concat(intake.Skipped.Take(5).Select(cause => $"{cause.English}.")));
    }

    private sealed class OneCulvert(string id, ICollection<Finding> findings) : IInventorySink
    {
        public CulvertRecord Culvert { get; private set; } = new(id, []);

        public void Add(CulvertRecord culvert) => Culvert = culvert;

        public void Add(Finding finding) => findings.Add(finding);
    }
}
