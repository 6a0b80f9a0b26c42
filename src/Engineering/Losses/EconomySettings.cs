namespace RiskPipeline.Engineering.Losses;

/// <summary>The <c>[economy]</c> settings.</summary>
public sealed record EconomySettings
{
    public string Currency { get; init; } = "NOK";

    /// <summary>The real discount rate.</summary>
    public double DiscountRatePct { get; init; } = 4;

    /// <summary>The keys of the prices that are still the built-in placeholders.</summary>
    public IReadOnlyList<string> Placeholders() => [$"prices in {Currency}"];

    internal IEnumerable<string> Problems() => SettingChecks.Within("economy.discount_rate_pct", DiscountRatePct, 0, 30);
}
