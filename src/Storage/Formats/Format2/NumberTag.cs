namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>The byte that starts a stored number.</summary>
internal static class NumberTag
{
    /// <summary>Up to here, the byte is the whole number itself.</summary>
    public const byte LargestSmall = 123;

    /// <summary>
    /// The first of 128 tags that each give the exponent of a <see cref="DecimalFigure"/>. Its digits follow, in
    /// <see cref="DigitBytes"/> bytes, little-endian.
    /// </summary>
    public const byte FirstExponent = 124;

    /// <summary>The number that follows has the other sign.</summary>
    public const byte Minus = 252;

    /// <summary>A count of millionths follows in four bytes, as a latitude usually is.</summary>
    public const byte Millionths = 253;

    /// <summary>Eight bytes follow, little-endian.</summary>
    public const byte Double = 254;

    public const byte Null = 255;

    /// <summary>In place of a column's id, it says that the id follows in two bytes. No smaller id does.</summary>
    public const byte WideId = 255;

    public const int DigitBytes = 3;

    /// <summary>The tag of the exponent zero.</summary>
    public const int Units = FirstExponent + DecimalFigure.ExponentBias;

    public const double Million = 1e6;
}
