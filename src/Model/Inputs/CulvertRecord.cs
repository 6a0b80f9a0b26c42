using System.Runtime.CompilerServices;

namespace RiskPipeline.Model.Inputs;

/// <summary>
/// All that the sources say about one culvert, in the columns' own units and with nothing filled in.
/// An invalid entry reads as no value.
/// </summary>
public sealed class CulvertRecord
{
    internal static readonly EqualityComparer<CulvertRecord> SameValues = EqualityComparer<CulvertRecord>.Create(
        (one, other) => one!.HasSameValues(other!)
    );

    private static readonly EqualityComparer<Entry> SameValue = EqualityComparer<Entry>.Create(
        (one, other) => one with { From = other.From } == other
    );

    private readonly Entry[] entries;

    // Position + 1 by column id: the methods look up some eighty columns per culvert.
    private readonly Positions positions;

    /// <param name="entries">At most one per column. The record keeps the array.</param>
    /// <param name="otherBarrels">Barrels unlike the first, each with its own barrel columns.</param>
    public CulvertRecord(string id, Entry[] entries, IReadOnlyList<CulvertRecord>? otherBarrels = null)
    {
        Id = id;
        this.entries = entries;
        OtherBarrels = otherBarrels ?? [];
        for (var i = 0; i < entries.Length; i++)
        {
            positions[entries[i].Column.Id] = (byte)(i + 1);
        }
    }

    public string Id { get; }

    public ReadOnlySpan<Entry> Entries => entries;

    public IReadOnlyList<CulvertRecord> OtherBarrels { get; }

    /// <summary>Null unless it passes water to or from another culvert.</summary>
    public Neighbours? Neighbours { get; init; }

    public Entry? Find(Column column) => positions[column.Id] is var position and > 0 ? entries[position - 1] : null;

    public bool Has(Column column) =>
        positions[column.Id] is var position and > 0 && entries[position - 1].Origin != Origin.Invalid;

    public bool IsInvalid(Column column) =>
        positions[column.Id] is var position and > 0 && entries[position - 1].Origin == Origin.Invalid;

    public double? Number(Column column) => Has(column) ? entries[positions[column.Id] - 1].Number : null;

    public string? Text(Column column) => Has(column) ? entries[positions[column.Id] - 1].Text : null;

    /// <summary>
    /// A choice or set of choices, as the <see cref="int"/>-based enum that mirrors the column's words.
    /// </summary>
    public T? Choice<T>(Column column)
        where T : struct, Enum => Number(column) is { } number ? Unsafe.BitCast<int, T>((int)number) : null;

    public Curve? Curve(Column column) =>
        Text(column) is { } text && Model.Inputs.Curve.TryParse(text, out var curve) ? curve : null;

    /// <summary>This record with some values set or replaced.</summary>
    public CulvertRecord With(params Entry[] changes) =>
        WithEntries(
            Array.Exists(changes, change => positions[change.Column.Id] > 0)
                ? [.. entries.Where(entry => !changes.Any(change => change.Column == entry.Column)), .. changes]
                : [.. entries, .. changes]
        );

    public CulvertRecord Without(Func<Entry, bool> isGone) => WithEntries([.. entries.Where(entry => !isGone(entry))]);

    /// <summary>This record with these entries in place of its own.</summary>
    public CulvertRecord WithEntries(Entry[] all) => new(Id, all, OtherBarrels) { Neighbours = Neighbours };

    public CulvertRecord WithNeighbours(Neighbours? neighbours) =>
        new(Id, entries, OtherBarrels) { Neighbours = neighbours };

    /// <summary>Whether it says the same as another, wherever in the files. Neighbours do not count.</summary>
    public bool HasSameValues(CulvertRecord other) =>
        ReferenceEquals(this, other)
        || (
            Id == other.Id
            && Entries.SequenceEqual(other.Entries, SameValue)
            && OtherBarrels.SequenceEqual(other.OtherBarrels, SameValues)
        );

    /// <summary>Whether it has an entry, readable or not, in any of these columns.</summary>
    public bool Mentions(params ReadOnlySpan<Column> columns)
    {
        foreach (var column in columns)
        {
            if (positions[column.Id] > 0)
            {
                return true;
            }
        }

        return false;
    }

    [InlineArray(Columns.IdLimit)]
    private struct Positions
    {
        private byte first;
    }
}

/// <summary>
/// The culverts whose water bears on one culvert, or that its overflow reaches. They are records and not results, so
/// it can be assessed alone, with any settings, and still get the figures that it has in the whole network.
/// </summary>
/// <param name="Members">In id order, without the culvert itself, and with no neighbours of their own.</param>
/// <param name="IsCut">Whether culverts far above it were left out.</param>
public sealed record Neighbours(IReadOnlyList<CulvertRecord> Members, bool IsCut)
{
    public static bool AreSame(Neighbours? one, Neighbours? other) =>
        one?.IsCut == other?.IsCut
        && (one?.Members ?? []).SequenceEqual(other?.Members ?? [], CulvertRecord.SameValues);
}
