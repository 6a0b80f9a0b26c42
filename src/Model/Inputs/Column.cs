using System.Globalization;
using System.Reflection;
using System.Text.Json;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Inputs;

/// <summary>How a column's value is held in an <see cref="Entry"/>.</summary>
public enum ColumnKind
{
    /// <summary>A finite number in the column's unit.</summary>
    Number,

    /// <summary>A whole number.</summary>
    Whole,

    Text,

    /// <summary>One of the column's words, held as its index.</summary>
    Choice,

    /// <summary>Any of the column's words, held as one bit each. Zero is a recorded "none".</summary>
    Choices,

    /// <summary>A day, held as <see cref="DateOnly.DayNumber"/>.</summary>
    Date,

    /// <summary>Text that <see cref="Inputs.Curve.TryParse"/> accepts.</summary>
    Curve,
}

/// <summary>A closed range. NaN lies in none.</summary>
public readonly record struct Interval(double Low, double High)
{
    public bool Contains(double value) => value >= Low && value <= High;
}

/// <summary>
/// One input column. Readers, flags, snapshots and reports all work from these definitions.
/// </summary>
/// <param name="id">Stored in snapshots: never change or reuse one. Its size and its neighbours mean nothing.</param>
public sealed class Column(ushort id, string name, ColumnKind kind, Phrase label)
{
    public ushort Id { get; } = id;

    public string Name { get; } = name;

    public ColumnKind Kind { get; } = kind;

    public Phrase Label { get; } = label;

    /// <summary>The unit's symbol, such as "m" or "km²". Empty where there is none.</summary>
    public string Unit { get; private init; } = "";

    /// <summary>A number outside this range is an error.</summary>
    public Interval Possible { get; private init; } = new(double.MinValue, double.MaxValue);

    /// <summary>A number outside this range earns a warning.</summary>
    public Interval? Usual { get; private init; }

    /// <summary>The words of a choice. Their positions are stored: add at the end only.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    /// <param name="unit">Only for a name that does not end in its unit.</param>
    public static Column Number(
        ushort id,
        string name,
        Phrase label,
        Interval possible,
        Interval? usual = null,
        string? unit = null
    ) =>
        new(id, name, ColumnKind.Number, label)
        {
            Unit = unit ?? UnitIn(name),
            Possible = possible,
            Usual = usual,
        };

    public static Column Whole(ushort id, string name, Phrase label, Interval possible, Interval? usual = null) =>
        new(id, name, ColumnKind.Whole, label) { Possible = possible, Usual = usual };

    public static Column Choice(ushort id, string name, Phrase label, params string[] words) =>
        new(id, name, ColumnKind.Choice, label) { Words = words };

    public static Column Choices(ushort id, string name, Phrase label, params string[] words) =>
        new(id, name, ColumnKind.Choices, label) { Words = words };

    /// <summary>A choice whose words are an enum's members, so their names are public and their order stored.</summary>
    public static Column Choice<T>(ushort id, string name, Phrase label, char separator = '_')
        where T : struct, Enum => Choice(id, name, label, WordsOf<T>(separator));

    /// <summary>The same for an enum of flags, whose first member is none.</summary>
    public static Column Choices<T>(ushort id, string name, Phrase label)
        where T : struct, Enum => Choices(id, name, label, WordsOf<T>('-')[1..]);

    public static Column YesOrNo(ushort id, string name, Phrase label) => Choice(id, name, label, "no", "yes");

    public static Column Text(ushort id, string name, Phrase label) => new(id, name, ColumnKind.Text, label);

    public static Column Date(ushort id, string name, Phrase label) => new(id, name, ColumnKind.Date, label);

    public static Column Curve(ushort id, string name, Phrase label) => new(id, name, ColumnKind.Curve, label);

    /// <summary>The columns in a class's fields, in the order of the source. It must ask after the last one.</summary>
    internal static Column[] DeclaredIn(Type holder) =>
        [
            .. holder
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .Where(field => field.FieldType == typeof(Column))
                .OrderBy(field => field.MetadataToken)
                .Select(field => (Column)field.GetValue(null)!),
        ];

    /// <summary>The number that stands for a word of a choice. Null for any other word.</summary>
    public int? IndexOf(string word) =>
        Words.Index().Where(own => own.Item == word).Select(own => (int?)own.Index).FirstOrDefault();

    /// <summary>A held number as the native table spells it.</summary>
    public string Spell(double number) =>
        Kind switch
        {
            ColumnKind.Choice => Words[(int)number],
            ColumnKind.Choices when number == 0 => "none",
            ColumnKind.Choices => string.Join(' ', Words.Where((_, bit) => (((int)number >> bit) & 1) == 1)),
            ColumnKind.Date => DateOnly.FromDayNumber((int)number).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => number.ToString("0.#########", CultureInfo.InvariantCulture),
        };

    public override string ToString() => Name;

    private static string UnitIn(string name) =>
        name.Split('_') switch
        {
            [.., "l", "s", "km2"] => "l/s/km²",
            [.., "kg", "m"] => "kg/m",
            [.., "m3", "m"] => "m³/m",
            [.., "m2", "s"] => "m²/s",
            [.., "m", "s"] => "m/s",
            [.., "m3s"] => "m³/s",
            [.., "m2"] => "m²",
            [.., "km2"] => "km²",
            [.., "cm3"] => "cm³",
            [.., "pct"] => "%",
            [.., "deg"] => "°",
            [.., "mpa"] => "MPa",
            [.., "kn"] => "kN",
            [.., "mm" or "m" or "km" or "s" or "h" or "yr"] words => words[^1],
            _ => "",
        };

    private static string[] WordsOf<T>(char separator)
        where T : struct, Enum =>
        Array.ConvertAll(Enum.GetNames<T>(), name =>
            JsonNamingPolicy.SnakeCaseLower.ConvertName(name).Replace('_', separator)
        );
}
