namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// The metres in a unit of length, however a file states it. Each gives null for one it does not know.
/// </summary>
public static class HeightUnits
{
    private const double FootM = 0.3048;
    private const double SurveyFootM = 1200.0 / 3937;

    /// <summary>By the EPSG code of a height system, or of a map's system joined with one.</summary>
    public static double? OfSystemCode(int? code) => code is { } known ? EpsgCodes.MetresPerHeightUnit(known) : null;

    internal static double? OfUnitCode(int? code) =>
        code switch
        {
            9001 => 1,
            9002 or 9095 => FootM,
            9003 => SurveyFootM,
            1033 => 0.01,
            1025 => 0.001,
            _ => null,
        };

    internal static double? Named(string? name) =>
        string.Concat((name ?? "").Where(char.IsAsciiLetter)).ToUpperInvariant() switch
        {
            "M" or "METRE" or "METER" or "METRES" or "METERS" => 1,
            "FT" or "FOOT" or "FEET" or "INTERNATIONALFOOT" or "INTERNATIONALFEET" => FootM,
            "USSURVEYFOOT" or "USSURVEYFEET" or "FTUS" or "USFT" or "FOOTUS" or "USFOOT" or "USFEET" => SurveyFootM,
            "DM" or "DECIMETRE" or "DECIMETER" or "DECIMETRES" or "DECIMETERS" => 0.1,
            "CM" or "CENTIMETRE" or "CENTIMETER" or "CENTIMETRES" or "CENTIMETERS" => 0.01,
            "MM" or "MILLIMETRE" or "MILLIMETER" or "MILLIMETRES" or "MILLIMETERS" => 0.001,
            _ => null,
        };
}
