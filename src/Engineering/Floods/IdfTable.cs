namespace RiskPipeline.Engineering.Floods;

/// <summary>One cell of an intensity-duration-frequency table.</summary>
public sealed record IdfValue(double DurationMin, double ReturnPeriodYr, double IntensityMmH);

/// <summary>One station's rainfall statistics.</summary>
public sealed record IdfTable(string Station, IReadOnlyList<IdfValue> Values);
