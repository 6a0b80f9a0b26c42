namespace RiskPipeline.Model.Results;

// The numbers of these enums are stored: add at the end only.
public enum CheckKind : byte
{
    Storage,
    OutletScour,
    Lane,
    Bligh,
    Heave,
    Sellmeijer,
    NonClosure,
    CrestHeight,
    GateRating,
    GateReverseRating,
    GateBeam,
    GatePlate,
    GatehouseSliding,
    Flotation,
}

public enum CheckVerdict : byte
{
    /// <summary>Inputs are lacking, and <see cref="CheckResult.Missing"/> names them.</summary>
    NotAssessed,
    Pass,
    Fail,

    /// <summary>An indicator that calls for an inspection, and decides no priority.</summary>
    Flag,
}

/// <summary>One check of the embankment, the outlet or the gate.</summary>
public sealed record CheckResult
{
    public required CheckKind Kind { get; init; }

    public required CheckVerdict Verdict { get; init; }

    /// <summary>Resistance over load: under 1 fails.</summary>
    public double? Margin { get; init; }

    public CheckFigure[] Figures { get; init; } = [];

    /// <summary>Column ids.</summary>
    public ushort[] Missing { get; init; } = [];

    public Assumption[] Assumed { get; init; } = [];

    /// <summary>One of the <see cref="Figures"/>, or null where the check did not give it.</summary>
    public double? Figure(FigureKind kind) =>
        Array.FindIndex(Figures, figure => figure.Kind == kind) is var index and >= 0 ? Figures[index].Value : null;
}
