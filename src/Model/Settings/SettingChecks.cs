using System.Globalization;

namespace RiskPipeline.Model.Settings;

/// <summary>Checks for the <c>Problems</c> method that each settings record has.</summary>
public static class SettingChecks
{
    /// <summary>One sentence if the value is NaN or outside the closed range, and otherwise nothing.</summary>
    public static IEnumerable<string> Within(string key, double value, double low, double high) =>
        value >= low && value <= high
            ? []
            : [string.Create(CultureInfo.InvariantCulture, $"{key} is {value}, but must lie between {low} and {high}")];
}
