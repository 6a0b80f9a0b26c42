using System.Text;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Recognition;

/// <summary>
/// Writes a mapping for the user to correct: a guess for each heading, with the values that were seen.
/// </summary>
internal sealed class MappingDraft
{
    private const int SampleRows = 500;
    private const int MostHeadings = 200;
    private const int MostShown = 4;
    private const int MostWords = 20;

    private readonly HeadedTable table;
    private readonly List<string>[] values;
    private readonly string?[] targets;
    private readonly bool isInUsUnits;
    private int rowCount;

    /// <param name="uses">What the headings are already read as.</param>
    private MappingDraft(HeadedTable table, IReadOnlyList<ColumnUse> uses)
    {
        this.table = table;
        values = [.. table.Headers.Take(MostHeadings).Select(_ => new List<string>())];
        Sample();
        isInUsUnits = table.Headers.Any(HeadingUnits.IsUsCustomary);
        Taken = [.. uses.Select(use => Family(use.Column)).OfType<string>()];
        Open = [.. Enumerable.Range(0, values.Length).Where(i => IsOpen(table.Headers[i], uses))];
        targets = new string?[values.Length];
        if (Taken.Overlaps(["position", "lat", "easting"]))
        {
            Taken.UnionWith(["lat", "lon", "easting", "northing"]);
        }

        // A known heading that the reader passed over, such as an elevation, is not offered again.
        var guessable = Open.FindAll(i => uses.Count == 0 || Headings.Find(table.Headers[i]) is null);
        guessable.ForEach(i => Take(i, Headings.Find(table.Headers[i])?.Column.Name));
        guessable.ForEach(i => Take(i, HeadingGuesses.ColumnOf(table.Headers[i], values[i])));
        guessable.ForEach(i => Take(i, HeadingGuesses.ColumnOfValues(table.Headers[i], values[i])));
    }

    /// <summary>The targets that some heading has.</summary>
    private HashSet<string> Taken { get; }

    /// <summary>The headings that are not read yet.</summary>
    private List<int> Open { get; }

    /// <summary>For a table with no header that is known. Null where it does not look like a table.</summary>
    public static SuggestedMapping? ForUnknown(IEnumerable<HeadedTable> candidates)
    {
        static int Names(HeadedTable table) =>
            table.Headers.Count(header => header.Length is > 0 and < 100 && char.IsLetter(header[0]));
        if (candidates.MaxBy(Names) is not { } table || Names(table) < 2)
        {
            return null;
        }

        var draft = new MappingDraft(table, []);
        var hasId = draft.GuessId();
        var isFilled = draft.values.Count(column => column.Count > 0) > 1;
        return isFilled ? draft.Write(needsId: !hasId) : null;
    }

    /// <summary>For a table that was read. Null unless an unused heading has a guess, or most are unused.</summary>
    public static SuggestedMapping? ForUnused(HeadedTable table, IReadOnlyList<ColumnUse> uses)
    {
        var draft = new MappingDraft(table, uses);
        var hasGuess = draft.targets.Any(target => target is not null);
        var isMostlyUnused = draft.Open.Count * 2 > draft.values.Length;
        return hasGuess || isMostlyUnused ? draft.Write(needsId: false) : null;
    }

    private static bool IsOpen(string header, IReadOnlyList<ColumnUse> uses) =>
        header.Length > 0
        && header != RawTable.GeometryHeader
        && !uses.Any(use => use.Header == header && use.Column is not null);

    private static string? Family(string? target) => target == "size" ? "diameter_m" : target;

    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static string Quote(string text) => $"\"{Plain(text).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private void Take(int index, string? target)
    {
        if (targets[index] is null && Family(target) is { } family && Taken.Add(family))
        {
            targets[index] = target;
        }
    }

    private void Sample()
    {
        using var rows = table.OpenAfterHeader();
        try
        {
            for (; rowCount < SampleRows && rows.Read(); rowCount++)
            {
                for (var i = 0; i < values.Length; i++)
                {
                    if (!UserText.IsUnknown(rows[i]))
                    {
                        values[i].Add(UserText.Shorten(rows[i]));
                    }
                }
            }
        }
        catch (InvalidDataException)
        {
            // The rows so far will do. A real reading names the fault.
        }
    }

    /// <summary>Takes a column that is filled and never repeats, best one that is named like an id.</summary>
    private bool GuessId()
    {
        var unique = Open.FindAll(i => targets[i] is null && values[i].Distinct().Count() == rowCount);
        var index = unique.FirstOrDefault(i => HeadingGuesses.IsLikeId(table.Headers[i]), unique.Contains(0) ? 0 : -1);
        if (index >= 0)
        {
            targets[index] = "id";
        }

        return index >= 0;
    }

    private SuggestedMapping Write(bool needsId)
    {
        var toml = new StringBuilder($"[[input.mappings]]\nfiles = {Quote(table.Raw.Name)}\n");
        if (needsId)
        {
            var hasPosition = Taken.Overlaps(["lat", "easting"]) || table.Headers.Contains(RawTable.GeometryHeader);
            toml.Append(
                hasPosition
                    ? "id_from = [\"position\"]\n"
                    : "# Map one heading to \"id\", or list several in id_from = [...].\n"
            );
        }

        toml.Append("columns = [\n");
        Open.ForEach(i => toml.Append(Line(i)));
        return new(table.Raw.Name, toml.Append("]\n").ToString());
    }

    private string Line(int index)
    {
        var header = table.Headers[index];
        var distinct = values[index].Distinct().ToList();
        var seen = distinct.Count == 0 ? "empty" : string.Join(" | ", distinct.Take(MostShown));
        if (targets[index] is not { } target)
        {
            // "ignore" would silence the warning that the column is not used.
            return $"  # {{ header = {Quote(header)}, column = \"?\" }}, # NO GUESS: {Plain(seen)}\n";
        }

        var column = Columns.ByName(Family(target) ?? "");
        var hasUnit = column is not null && HeadingUnits.Find(header, new Units(column)) is not null;
        var unit = hasUnit ? null : HeadingGuesses.UnitOf(target, values[index], isInUsUnits);
        var holdsWords = column?.Kind == ColumnKind.Choice || column == CoreColumns.Condition;
        var words = holdsWords ? HeadingGuesses.WordsFor(column!, distinct.Take(MostWords)).ToList() : [];

        List<string> keys = [$"header = {Quote(header)}", $"column = {Quote(target)}"];
        if (unit is not null)
        {
            keys.Add($"unit = {Quote(unit)}");
        }

        if (words.Count > 0)
        {
            var pairs = words.Select(pair => $"{Quote(pair.Value)} = {Quote(pair.Word)}");
            keys.Add($"values = {{ {string.Join(", ", pairs)} }}");
        }

        return $"  {{ {string.Join(", ", keys)} }}, # {(unit is null ? "" : "CHECK THE UNIT: ")}{Plain(seen)}\n";
    }
}
