using System.Globalization;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>Floods by regional regression equations, such as those of the US Geological Survey.</summary>
public static class RegionalEquations
{
    private const string SquareMiles = "area_mi2";
    private const double Km2PerSquareMile = 2.589988110336;

    /// <summary>Whether a variable is read from a heading of its own name, which no column has.</summary>
    public static bool IsAttribute(string variable) => variable != SquareMiles && Columns.ByName(variable) is null;

    internal static EquationSet? SetFor(CulvertRecord record, IReadOnlyList<EquationSet> sets) =>
        sets.FirstOrDefault(set =>
            set.Region is null
            || string.Equals(set.Region, record.Text(CoreColumns.Region), StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether the record has, or has tried to give, each variable but the area.</summary>
    internal static bool HasData(EquationSet set, CulvertRecord record)
    {
        var notes = new Notes();
        foreach (var term in set.Equations.SelectMany(equation => equation.Terms))
        {
            Variable(term.Variable, record, notes);
        }

        return notes
            .Missing.Select(Columns.ById)
            .All(column => column == FloodColumns.AreaKm2 || record.IsInvalid(column));
    }

    /// <summary>Null, with what is missing noted, where the record lacks a variable.</summary>
    internal static TabulatedFlood? Floods(EquationSet set, CulvertRecord record, Notes notes)
    {
        var floods = new Quantile[set.Equations.Count];
        foreach (var (index, equation) in set.Equations.Index())
        {
            var log10M3s = equation.Intercept;
            foreach (var term in equation.Terms)
            {
                log10M3s += Value(term, record, notes);
            }

            floods[index] = new(equation.ReturnPeriodYr, Math.Pow(10, log10M3s));
        }

        if (
            !Array.TrueForAll(floods, flood => flood.Value is > 0 and < double.PositiveInfinity)
            || QuantileCurve.Through(floods) is not { } curve
        )
        {
            notes.MissUnless(notes.Missing.Count > 0, FloodColumns.Attributes);
            return null;
        }

        return new(FloodMethod.Equations, curve, QuantileCurve.Range(floods)) { OwnScatterPct = ScatterPct(set) };
    }

    /// <summary>The standard error nearest to the 100-year flood, as a coefficient of variation.</summary>
    private static double? ScatterPct(EquationSet set)
    {
        var nearest = set
            .Equations.Where(equation => equation.StandardErrorLog10.HasValue)
            .MinBy(equation => Math.Abs(Math.Log(equation.ReturnPeriodYr / 100)));
        return nearest?.StandardErrorLog10 * Math.Log(10) is { } sigma
            ? 100 * Math.Sqrt(Math.Exp(sigma * sigma) - 1)
            : null;
    }

    /// <summary>NaN where the variable is missing.</summary>
    private static double Value(EquationTerm term, CulvertRecord record, Notes notes)
    {
        if (Variable(term.Variable, record, notes) is not { } x)
        {
            return double.NaN;
        }

        if (x < term.Min || x > term.Max)
        {
            notes.Warn(Caveats.OutsideEquations);
        }

        // Continued below the smallest gauge, a flat exponent would give a ditch the flood of a stream.
        var isArea = term.Variable == SquareMiles || term.Variable == FloodColumns.AreaKm2.Name;
        if (isArea && term.Min is { } least && x < least)
        {
            return At(term, least) + (NearbyGauges.AreaExponent * Math.Log10(x / least));
        }

        // Nothing shows that a flood goes on falling beyond the range that was fitted.
        return Math.Max(At(term, x), At(term, Math.Min(Math.Max(x, term.Min ?? x), term.Max ?? double.MaxValue)));
    }

    private static double At(EquationTerm term, double x)
    {
        var scaled = (term.Scale * x) + term.Offset;
        return term.Coefficient * (term.Power is { } power ? Math.Pow(scaled, power) : Math.Log10(scaled));
    }

    private static double? Variable(string name, CulvertRecord record, Notes notes)
    {
        var column = name == SquareMiles ? FloodColumns.AreaKm2 : Columns.ByName(name) ?? FloodColumns.Attributes;
        var value = column == FloodColumns.Attributes ? Attribute(name, record) : record.Number(column);
        notes.MissUnless(value.HasValue, column);
        return name == SquareMiles ? value / Km2PerSquareMile : value;
    }

    private static double? Attribute(string name, CulvertRecord record)
    {
        var cell = record
            .Text(FloodColumns.Attributes)
            ?.Split(' ')
            .FirstOrDefault(each => each.StartsWith($"{name}=", StringComparison.Ordinal));
        return double.TryParse(cell?[(name.Length + 1)..], CultureInfo.InvariantCulture, out var value) ? value : null;
    }
}
