using System.Globalization;

namespace RiskPipeline.Reporting.Wording;

/// <summary>Numbers as people read them.</summary>
public static class Figures
{
    /// <summary>Beyond this a return period means only "very rare".</summary>
    public const double RarestYr = 1000;

    private static readonly NumberFormatInfo Norwegian = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = "\u00A0",
    };

    public static NumberFormatInfo FormatOf(Language language) =>
        language == Language.Nb ? Norwegian : NumberFormatInfo.InvariantInfo;

    /// <summary>Rounded down, so that a culvert just under its criterion never seems to meet it.</summary>
    public static string Years(double returnPeriodYr, Language language = Language.En) =>
        returnPeriodYr switch
        {
            > RarestYr => "> 1000",
            >= 10 => ((int)returnPeriodYr).ToString(CultureInfo.InvariantCulture),
            _ => Plain(Math.Floor(returnPeriodYr * 10) / 10, language),
        };

    /// <summary>The shortest exact form, for values that someone wrote down.</summary>
    public static string Plain(double value, Language language = Language.En) =>
        double.IsInteger(value) && Math.Abs(value) < int.MaxValue
            ? ((int)value).ToString(CultureInfo.InvariantCulture)
            : value.ToString("0.#########", FormatOf(language));

    /// <summary>At most so many significant digits, but never fewer than the whole number has.</summary>
    public static string Brief(double value, Language language = Language.En, int digits = 3)
    {
        var decimals = value == 0 ? 0 : digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return Plain(Math.Round(value, Math.Clamp(decimals, 0, 9)), language);
    }

    /// <summary>About three significant digits, with thousands grouped.</summary>
    public static string Rounded(double value, Language language = Language.En) =>
        value.ToString(
            Math.Abs(value) switch
            {
                0 or >= 100 => "N0",
                >= 10 => "F1",
                >= 1 => "F2",
                >= 0.01 => "F3",
                _ => "G2",
            },
            FormatOf(language)
        );
}
