namespace RiskPipeline.Model.Inputs;

/// <summary>What a storm's work list brings back.</summary>
public static class StormColumns
{
    public static readonly Column PeakM3s = Column.Number(315, "peak_m3s", new("Peak", "Kulminasjon"), new(0, 1e5));

    public static readonly Column ReturnPeriodYr = Column.Number(
        316,
        "return_period_yr",
        new("Return period", "Gjentaksintervall"),
        new(1.01, 100_000)
    );

    public static readonly Column RainMm = Column.Number(317, "rain_mm", new("Rain", "Nedbør"), new(0, 3000));

    public static readonly Column DurationH = Column.Number(
        318,
        "duration_h",
        new("Duration", "Varighet"),
        new(0.01, 720)
    );

    /// <summary>Derived from a storm's work list: its day, its chance of washout, and the event found.</summary>
    public static readonly Column Outcome = Column.Text(
        319,
        "storm_outcome",
        new("Predicted and found in a storm", "Varslet og funnet i et uvær")
    );

    /// <summary>The others are those of a storm's table, and belong to no culvert's record.</summary>
    public static readonly Column[] All = [Outcome];
}
