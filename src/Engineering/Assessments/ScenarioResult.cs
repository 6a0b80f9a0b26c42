using MemoryPack;

namespace RiskPipeline.Engineering.Assessments;

/// <summary>The core method's results in one scenario, with the observed blockage. Null is "no result".</summary>
[MemoryPackable]
public sealed partial record ScenarioResult
{
    // These are most of what a run stores and sorts. NaN stands for null, at half the size of a nullable.
    [MemoryPackInclude]
    private double floodYr = double.NaN,
        lowYr = double.NaN,
        highYr = double.NaN,
        extremeYr = double.NaN,
        floodPct = double.NaN,
        extremePct = double.NaN;

    [MemoryPackIgnore]
    public double? ReturnPeriodFloodYr
    {
        get => Read(floodYr);
        init => floodYr = Held(value);
    }

    [MemoryPackIgnore]
    public double? ReturnPeriodFloodLowYr
    {
        get => Read(lowYr);
        init => lowYr = Held(value);
    }

    [MemoryPackIgnore]
    public double? ReturnPeriodFloodHighYr
    {
        get => Read(highYr);
        init => highYr = Held(value);
    }

    [MemoryPackIgnore]
    public double? ReturnPeriodExtremeYr
    {
        get => Read(extremeYr);
        init => extremeYr = Held(value);
    }

    [MemoryPackIgnore]
    public double? AcceptableBlockageFloodPct
    {
        get => Read(floodPct);
        init => floodPct = Held(value);
    }

    [MemoryPackIgnore]
    public double? AcceptableBlockageExtremePct
    {
        get => Read(extremePct);
        init => extremePct = Held(value);
    }

    private static double? Read(double held) => double.IsNaN(held) ? null : held;

    private static double Held(double? result) =>
        result is double.NaN ? throw new ArithmeticException("A result is not a number.") : result ?? double.NaN;
}
