namespace RiskPipeline.Model.Inputs;

/// <summary>Where a value came from. The numbers are stored.</summary>
public enum Origin : byte
{
    Recorded,
    Derived,
    Assumed,

    /// <summary>The source held something impossible or unreadable. The entry's text keeps it.</summary>
    Invalid,
}

/// <summary>A place in a run's input: an index into its sources, and a row or record number from 1.</summary>
public readonly record struct Provenance(int Source, int Row);

/// <summary>One value of one culvert. <see cref="ColumnKind"/> says whether the number or the text holds it.</summary>
public readonly record struct Entry(
    Column Column,
    double Number,
    string? Text = null,
    Origin Origin = Origin.Recorded,
    Provenance From = default
)
{
    public bool IsUnusual => Origin != Origin.Invalid && Column.Usual is { } usual && !usual.Contains(Number);

    /// <summary>
    /// The last day that a date can stand for, or null where it is unreadable. A year alone is held as its first day.
    /// </summary>
    public DateOnly? LastDay()
    {
        if (Origin == Origin.Invalid)
        {
            return null;
        }

        var date = DateOnly.FromDayNumber((int)Number);
        var isYearAlone = date.DayOfYear == 1 && Origin == Origin.Derived;
        return isYearAlone ? date.AddYears(1).AddDays(-1) : date;
    }

    /// <summary>The value as the native table spells it.</summary>
    public string Spell() => Text ?? Column.Spell(Number);
}
