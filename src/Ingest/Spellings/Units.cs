namespace RiskPipeline.Ingest.Spellings;

/// <param name="Size">In the first unit of its family.</param>
/// <param name="Spellings">Separated by "|".</param>
internal sealed record Unit(string Symbol, double Size, string Spellings)
{
    public bool IsUsCustomary => Symbol is "ft" or "in" or "yd" or "mi" or "ft²" or "acres" or "mi²" or "cfs";

    /// <summary>Rounded so that 600 mm is the very same number as 0.6 m.</summary>
    public double Convert(double value, Unit to) =>
        ReferenceEquals(this, to) ? value : Math.Round(value * Size / to.Size, 11);
}

/// <summary>The units that a column's values may come in.</summary>
internal sealed class Units
{
    public static readonly Unit Metre = new("m", 1, "m|meter|metre|meters|metres");
    public static readonly Unit Millimetre = new("mm", 0.001, "mm|millimeter|millimetre|millimetres");
    public static readonly Unit Kilometre = new("km", 1000, "km|kilometer|kilometre");
    public static readonly Unit Foot = new("ft", 0.3048, "ft|feet|foot|fot");
    public static readonly Unit Inch = new("in", 0.0254, "in|inch|inches|tommer");
    public static readonly Unit CubicFootPerSecond = new("cfs", 0.028316846592, "cfs|ft3/s");
    public static readonly Unit Ratio = new("m/m", 1, "m/m|ratio");
    public static readonly Unit Percent = new("%", 0.01, "%|percent|prosent|pst");
    public static readonly Unit PerMille = new("‰", 0.001, "‰|promille|mm/m|m/km|o/oo");

    private static readonly Unit[][] Families =
    [
        [
            Metre,
            Millimetre,
            new("cm", 0.01, "cm|centimeter|centimetre"),
            Kilometre,
            Foot,
            Inch,
            new("yd", 0.9144, "yd|yard|yards"),
            new("mi", 1609.344, "mi|mile|miles"),
        ],
        [
            new("m²", 1, "m2"),
            new("km²", 1e6, "km2|sqkm"),
            new("ha", 1e4, "ha|hektar"),
            new("daa", 1000, "daa|dekar|mål"),
            new("ft²", 0.09290304, "ft2|sqft"),
            new("acres", 4046.8564224, "ac|acre|acres"),
            new("mi²", 2_589_988.110336, "mi2|sqmi|sq miles|square miles"),
        ],
        [new("m³/s", 1, "m3/s|cms"), new("l/s", 0.001, "l/s"), CubicFootPerSecond],
        [Ratio, Percent, PerMille],
        [
            new("h", 1, "h|t|hours|timer"),
            new("min", 1.0 / 60, "min|minutes|minutter"),
            new("days", 24, "days|døgn|dager"),
        ],
        [new("yr", 1, "yr|år|year|years")],
        [new("l/s/km²", 1, "l/s/km2"), new("mm/yr", 1e6 / (365.25 * 86_400), "mm/yr|mm/år")],
        [new("°", 1, "°|degrees|grader")],
        [new("veh/day", 1, "veh/day|kjt/døgn|kjt/d")],
    ];

    private readonly Vocabulary<Unit> spellings = new();

    public Units(Column column)
    {
        // A share comes in percent only, while a slope has three units.
        All =
            column.Unit == "%"
                ? [Percent]
                : Families.FirstOrDefault(family => family.Any(unit => unit.Symbol == column.Unit))
                    ?? [new(column.Unit, 1, column.Unit)];
        Own = All.First(unit => unit.Symbol == column.Unit);
        foreach (var unit in All)
        {
            spellings.With(unit, unit.Spellings);
        }
    }

    public IReadOnlyList<Unit> All { get; }

    public Unit Own { get; }

    public static bool IsUnit(string text) =>
        UserText.Fold(text) is var word
        && Families
            .SelectMany(family => family)
            .SelectMany(unit => unit.Spellings.Split('|'))
            .Any(spelling => UserText.Fold(spelling) == word);

    public Unit? Find(ReadOnlySpan<char> text) =>
        text switch
        {
            "\"" or "″" => spellings.Find("in"),
            "'" or "′" => spellings.Find("ft"),
            _ => spellings.Find(text),
        };
}
