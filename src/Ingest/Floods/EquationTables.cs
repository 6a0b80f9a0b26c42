using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Floods;

/// <summary>Reads the regression equations that the settings name: a CSV table with a row for each term.</summary>
public static class EquationTables
{
    private static readonly string[] Needed =
    [
        "set",
        "return_period_yr",
        "intercept",
        "flow_unit",
        "variable",
        "transform",
        "coefficient",
    ];

    /// <exception cref="UnusableInputException">A table is missing or unusable, or lacks its set.</exception>
    public static PipelineSettings Load(PipelineSettings settings)
    {
        var floods = settings.Method.Floods;
        var sets = floods
            .Equations.Select(set => set.Path is null ? set : Load(set, set.Path, settings.Input))
            .ToArray();
        var terms = sets.SelectMany(set => set.Equations).SelectMany(equation => equation.Terms);
        var attributes = terms.Select(term => term.Variable).Where(RegionalEquations.IsAttribute).Distinct();
        return settings with
        {
            Method = settings.Method with { Floods = floods with { Equations = sets } },
            Input = settings.Input with { Attributes = [.. attributes.Order(StringComparer.Ordinal)] },
        };
    }

    // The path is left out, since the same file lies elsewhere on another machine.
    private static EquationSet Load(EquationSet set, string path, InputSettings settings) =>
        set with
        {
            Path = null,
            Equations = Corrupt.Naming($"{path}: floods.equations cannot be read", () =>
                Read(TableIn(path, settings), set.Set)
            ),
        };

    private static HeadedTable TableIn(string path, InputSettings settings) =>
        CsvRows
            .Readings(new InputFile(path, path, settings, CancellationToken.None))
            .SelectMany(HeadedTable.Candidates)
            .FirstOrDefault(candidate => Array.TrueForAll(Needed, heading => candidate.IndexOf(heading) >= 0))
        ?? throw new InvalidDataException($"it needs the headings {string.Join(", ", Needed)}");

    private static FloodEquation[] Read(HeadedTable table, string name)
    {
        SortedSet<string> names = new(StringComparer.Ordinal);
        SortedDictionary<double, FloodEquation> equations = [];
        foreach (var row in table.Records().Select(row => new TermRow(table, row)))
        {
            names.Add(row.Text("set"));
            if (row.Text("set") != name)
            {
                continue;
            }

            var own = row.ToEquation();
            var held = equations.GetValueOrDefault(own.ReturnPeriodYr) ?? own with { Terms = [] };
            if ((held.Intercept, held.StandardErrorLog10) != (own.Intercept, own.StandardErrorLog10))
            {
                throw row.Fault("intercept, flow_unit and se_log10 must be the same on each row of one equation");
            }

            if (held.Terms.Contains(own.Terms[0]))
            {
                throw row.Fault("the term stands twice");
            }

            equations[own.ReturnPeriodYr] = held with { Terms = [.. held.Terms, .. own.Terms] };
        }

        RequireSameVariables(equations.Values);
        return equations.Count switch
        {
            0 => throw new InvalidDataException(
                $"it has no set '{name}'. Its sets are {string.Join(", ", names.Take(20))}"
            ),
            1 => throw new InvalidDataException(
                $"the set '{name}' gives one flood alone, and needs equations for at least two return periods"
            ),
            _ => [.. equations.Values],
        };
    }

    /// <summary>A row that was lost in copying would change that flood by any factor.</summary>
    private static void RequireSameVariables(ICollection<FloodEquation> equations)
    {
        var variables = equations.SelectMany(equation => equation.Terms).Select(term => term.Variable).ToList();
        foreach (var equation in equations)
        {
            if (variables.Except(equation.Terms.Select(term => term.Variable)).FirstOrDefault() is { } lacking)
            {
                var years = equation.ReturnPeriodYr.ToString(CultureInfo.InvariantCulture);
                throw new InvalidDataException(
                    $"the equation for {years} years has no row for {lacking}, which others have. "
                        + "Add it, with a coefficient of 0 if it does not count there"
                );
            }
        }
    }

    private sealed class TermRow(HeadedTable table, Rows row)
    {
        public string Text(string heading) => row[table.IndexOf(heading)].ToString();

        public InvalidDataException Fault(string cause) => new($"row {row.Number}: {cause}");

        /// <summary>With this row's term alone.</summary>
        public FloodEquation ToEquation()
        {
            if (table.IsShifted(row))
            {
                throw Fault("it has more cells than the header");
            }

            var m3sPerUnit = Text("flow_unit").ToUpperInvariant() switch
            {
                "M3S" or "M3/S" or "M³/S" => 1,
                "CFS" => Units.CubicFootPerSecond.Size,
                _ => throw Fault("flow_unit must be m3s or cfs"),
            };
            var years = Number("return_period_yr") is > 1 and var period
                ? period
                : throw Fault("return_period_yr must be above 1");
            var error = Optional("se_log10");
            if (error is <= 0 or > 1)
            {
                throw Fault("se_log10 must lie between 0 and 1: it is not in percent");
            }

            return new(years, Number("intercept") + Math.Log10(m3sPerUnit), error, [ToTerm()]);
        }

        private EquationTerm ToTerm() =>
            new()
            {
                Variable =
                    Text("variable") is [_, ..] name && !name.AsSpan().ContainsAny(" =|")
                        ? name.ToLowerInvariant()
                        : throw Fault("variable must be one word"),
                Coefficient = Number("coefficient"),
                Power = Text("transform").Equals("log10", StringComparison.OrdinalIgnoreCase)
                    ? null
                    : Numeral.Parse(Text("transform")) ?? throw Fault("transform must be log10 or a power"),
                Scale = Optional("scale") ?? 1,
                Offset = Optional("offset") ?? 0,
                Min = Optional("min"),
                Max = Optional("max"),
            };

        private double Number(string heading) => Optional(heading) ?? throw Fault($"{heading} is empty");

        private double? Optional(string heading) =>
            Text(heading) is [_, ..] text
                ? Numeral.Parse(text) ?? throw Fault($"{heading} '{UserText.Shorten(text)}' is not a number")
                : null;
    }
}
