namespace RiskPipeline.Engineering.Floods;

/// <summary>The <c>[floods]</c> settings.</summary>
public sealed record FloodSettings
{
    /// <summary>Stands in for a missing runoff in the critical area, and nowhere else.</summary>
    public double AssumedRunoffLSKm2 { get; init; } = 40;

    /// <summary>Rainfall tables: those written in the settings, and those found among a run's files.</summary>
    public IReadOnlyList<IdfTable> Idf { get; init; } = [];

    internal IEnumerable<string> Problems() => SettingChecks.Within("floods.assumed_runoff_l_s_km2", AssumedRunoffLSKm2, 1, 500);
}
