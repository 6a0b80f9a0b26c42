namespace RiskPipeline.Model.Settings.Methods;

/// <summary>One <c>[[floods.equations]]</c> table: the owner's choice of regional regression equations.</summary>
public sealed record EquationSet
{
    /// <summary>The set's name in its file.</summary>
    public required string Set { get; init; }

    public string? Path { get; init; }

    /// <summary>Held against the <c>region</c> column, whatever the case. Null is everywhere.</summary>
    public string? Region { get; init; }

    /// <summary>Read from <see cref="Path"/>, and stored by each run. By rising return period.</summary>
    public IReadOnlyList<FloodEquation> Equations { get; init; } = [];

    public IEnumerable<string> Problems() =>
        SettingChecks.Unless(
            Path is not null || Equations.Count > 0,
            $"floods.equations '{Set}' needs the path of its table"
        );
}

/// <summary>log₁₀ Q = intercept + the sum of the terms, with Q in m³/s.</summary>
/// <param name="StandardErrorLog10">Null where the table gives none.</param>
public sealed record FloodEquation(
    double ReturnPeriodYr,
    double Intercept,
    double? StandardErrorLog10,
    IReadOnlyList<EquationTerm> Terms
);

/// <summary>coefficient · f(scale · x + offset), where x is a column of the culverts' tables.</summary>
public sealed record EquationTerm
{
    public required string Variable { get; init; }

    public required double Coefficient { get; init; }

    /// <summary>The power that f raises to. Null where f is log₁₀.</summary>
    public double? Power { get; init; }

    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>The least x that the equation was fitted on.</summary>
    public double? Min { get; init; }

    public double? Max { get; init; }
}
