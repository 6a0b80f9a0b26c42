using MemoryPack;
using RiskPipeline.Engineering.Assessments;

namespace RiskPipeline.Engineering.Embankments;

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

/// <summary>A quantity that a check reports. <see cref="CheckFigure"/> names it.</summary>
public enum FigureKind : byte
{
    PeakLevelM,
}

[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential, Pack = 1)]
public readonly record struct CheckFigure(FigureKind Kind, double Value)
{
    /// <summary>A column name with its unit, such as <c>peak_level_m</c>.</summary>
    public string Key => Kind.ToString();

    /// <summary>For people, with the unit.</summary>
    public Phrase Label => new(Kind.ToString(), Kind.ToString());
}

/// <summary>One check of the embankment, the outlet or the gate.</summary>
[MemoryPackable]
public sealed partial record CheckResult
{
    public required CheckKind Kind { get; init; }

    public required CheckVerdict Verdict { get; init; }

    /// <summary>Resistance over load: under 1 fails.</summary>
    public double? Margin { get; init; }

    public CheckFigure[] Figures { get; init; } = [];

    /// <summary>Column ids.</summary>
    public byte[] Missing { get; init; } = [];

    public Assumption[] Assumed { get; init; } = [];
}
