using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;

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

    public Prices Prices { get; init; } = new();

    public DamageSettings Damage { get; init; } = new();

    public TrafficSettings Traffic { get; init; } = new();

    public AssumedStakes Assumed { get; init; } = new();

    /// <summary>The keys of the rate and prices that are still the built-in placeholders.</summary>
    public IReadOnlyList<string> Placeholders() =>
        PricesConfirmed
            ? []
            :
            [
                .. DiscountRatePct == new EconomySettings().DiscountRatePct
                    ? ["economy.discount_rate_pct"]
                    : Array.Empty<string>(),
                .. Numbers("economy.prices", Prices)
                    .Intersect(Numbers("economy.prices", new Prices()))
                    .Select(price => price.Key),
            ];

    public IEnumerable<string> Problems() =>
        [
            .. string.IsNullOrWhiteSpace(Currency) || Currency.Length > 12 || Currency.Any(char.IsControl)
                ? ["economy.currency needs 1 to 12 characters"]
                : Array.Empty<string>(),
            .. Numbers("economy", this)
                .Concat(Numbers("economy.prices", Prices))
                .Concat(Numbers("economy.damage", Damage))
                .Concat(Numbers("economy.traffic", Traffic))
                .Concat(Numbers("economy.assumed", Assumed))
                .SelectMany(number => SettingChecks.Within(number.Key, number.Value, number.Low, number.High)),
        ];

    /// <summary>A section's numbers with their ranges. One with no range of its own is a price.</summary>
    private static IEnumerable<(string Key, double Value, double Low, double High)> Numbers(
        string prefix,
        object section
    ) =>
        from property in section.GetType().GetProperties()
        where property.PropertyType == typeof(double) || property.PropertyType == typeof(int)
        let range = property.GetCustomAttribute<RangeAttribute>() ?? new RangeAttribute(0, Prices.Highest)
        select (
            $"{prefix}.{JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)}",
            AsDouble(property.GetValue(section)),
            AsDouble(range.Minimum),
            AsDouble(range.Maximum)
        );

    private static double AsDouble(object? number) =>
        Convert.ToDouble(number, System.Globalization.CultureInfo.InvariantCulture);
}
