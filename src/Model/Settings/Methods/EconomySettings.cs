using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[economy]</c> settings.</summary>
public sealed record EconomySettings
{
    /// <summary>A label only: nothing is converted.</summary>
    public string Currency { get; init; } = "NOK";

    /// <summary>The real discount rate.</summary>
    [Range(0.0, 30)]
    public double DiscountRatePct { get; init; } = 4;

    /// <summary>The years over which a measure is paid for and avoids loss.</summary>
    [Range(1, 200)]
    public int HorizonYr { get; init; } = 40;

    /// <summary>The owner stands behind the rate and every price, also those left at their defaults.</summary>
    public bool PricesConfirmed { get; init; }

    [Range(0.0, 1e10)]
    public Prices Prices { get; init; } = new();

    public DamageSettings Damage { get; init; } = new();

    public TrafficSettings Traffic { get; init; } = new();

    public AssumedStakes Assumed { get; init; } = new();

    /// <summary>The keys of the rate and prices that are still the built-in placeholders.</summary>
    public IReadOnlyList<string> Placeholders()
    {
        string[] rate = DiscountRatePct == new EconomySettings().DiscountRatePct ? ["economy.discount_rate_pct"] : [];
        var prices = SettingChecks.AtDefault("economy.prices", Prices).Select(price => price.Key);
        return PricesConfirmed ? [] : [.. rate, .. prices];
    }

    public IEnumerable<string> Problems() =>
        SettingChecks.Unless(
            !string.IsNullOrWhiteSpace(Currency) && Currency.Length <= 12 && !Currency.Any(char.IsControl),
            "economy.currency needs 1 to 12 characters"
        );
}
