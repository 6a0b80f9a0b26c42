namespace RiskPipeline.Model.Results;

/// <summary>The core method's results in one scenario, with the observed blockage. Null is "no result".</summary>
public sealed record ScenarioResult
{
    public double? ReturnPeriodFloodYr
    {
        get;
        init => field = Checked(value);
    }

    public double? ReturnPeriodFloodLowYr
    {
        get;
        init => field = Checked(value);
    }

    public double? ReturnPeriodFloodHighYr
    {
        get;
        init => field = Checked(value);
    }

    public double? ReturnPeriodExtremeYr
    {
        get;
        init => field = Checked(value);
    }

    public double? AcceptableBlockageFloodPct
    {
        get;
        init => field = Checked(value);
    }

    public double? AcceptableBlockageExtremePct
    {
        get;
        init => field = Checked(value);
    }

    // NaN fails every comparison with a criterion, and so would pass the culvert.
    private static double? Checked(double? result) =>
        result is double.NaN ? throw new ArithmeticException("A result is not a number.") : result;
}
