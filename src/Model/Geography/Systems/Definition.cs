using System.Globalization;

namespace RiskPipeline.Model.Geography.Systems;

internal enum Method
{
    Geographic,
    TransverseMercator,
    LambertConic,
    AlbersConic,
    WebMercator,
    ObliqueStereographic,
    ObliqueMercator,
    ObliqueMercatorFromEquator,
    LambertAzimuthal,
}

/// <summary>The figures that define a coordinate system. Its text is in the manner of a PROJ string.</summary>
internal sealed record Definition(Method Method)
{
    // In the order of Method.
    private static readonly string[] MethodNames =
    [
        "longlat",
        "tmerc",
        "lcc",
        "aea",
        "webmerc",
        "sterea",
        "omerc",
        "omerc_no_uoff",
        "laea",
    ];

    private static readonly string[] FigureKeys = ["lat_0", "lon_0", "lat_1", "lat_2", "alpha", "k", "x_0", "y_0"];

    public double OriginLatDeg { get; init; }

    public double OriginLonDeg { get; init; }

    public double FirstParallelDeg { get; init; }

    public double SecondParallelDeg { get; init; }

    /// <summary>Of an oblique Mercator's central line.</summary>
    public double AzimuthDeg { get; init; }

    public double Scale { get; init; } = 1;

    public double FalseEastingM { get; init; }

    public double FalseNorthingM { get; init; }

    public double MetresPerUnit { get; init; } = 1;

    public Datum Datum { get; init; } = Datum.Wgs84;

    public static Definition? Utm(int zone, bool isSouth, double metresPerUnit = 1, Datum? datum = null) =>
        zone is < 1 or > 60
            ? null
            : new(Method.TransverseMercator)
            {
                OriginLonDeg = (6 * zone) - 183,
                Scale = 0.9996,
                FalseEastingM = 500_000,
                FalseNorthingM = isSouth ? 10_000_000 : 0,
                MetresPerUnit = metresPerUnit,
                Datum = datum ?? Datum.Wgs84,
            };

    /// <summary>From the figures that a file gives, by their keys in the text. Null where they make no map.</summary>
    public static Definition? Of(Method method, Datum datum, double metresPerUnit, Dictionary<string, double?> figures)
    {
        double? Figure(string key) => figures.GetValueOrDefault(key);

        // Where the central line has another angle on the map, the map is turned, and is not understood.
        var isTurned = Math.Abs((Figure("alpha") - Figure("gamma")) ?? 0) > 1e-7;
        if (Figure("lon_0") is not { } originLonDeg || isTurned)
        {
            return null;
        }

        // A cone with one parallel touches the earth at its origin.
        var isConic = method is Method.LambertConic or Method.AlbersConic;
        var firstParallelDeg = Figure("lat_1") ?? Figure("lat_0") ?? 0;
        return new(method)
        {
            OriginLatDeg = Figure("lat_0") ?? 0,
            OriginLonDeg = originLonDeg,
            FirstParallelDeg = isConic ? firstParallelDeg : 0,
            SecondParallelDeg = isConic ? Figure("lat_2") ?? firstParallelDeg : 0,
            AzimuthDeg = Figure("alpha") ?? 0,
            Scale = Figure("k") ?? 1,
            FalseEastingM = Figure("x_0") ?? 0,
            FalseNorthingM = Figure("y_0") ?? 0,
            MetresPerUnit = metresPerUnit,
            Datum = datum,
        };
    }

    /// <summary>Reads what <see cref="ToString"/> writes. Any other key or datum gives null.</summary>
    public static Definition? Parse(string text)
    {
        Dictionary<string, string> words = new() { ["lon_0"] = "0" };
        foreach (var part in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            var pair = part.TrimStart('+').Split('=', 2);
            words[pair[0]] = pair[^1];
        }

        var method = words.Remove("proj", out var name) ? Array.IndexOf(MethodNames, name) : -1;
        var datum = words.Remove("datum", out name) ? Datum.Named(name) : Datum.Wgs84;
        var unit = words.Remove("to_meter", out var given) ? Number(given) : 1;
        if (method < 0 || datum is null || unit is null || words.Keys.Except(FigureKeys).Any())
        {
            return null;
        }

        var figures = words.ToDictionary(word => word.Key, word => Number(word.Value));
        return figures.ContainsValue(null) ? null : Of((Method)method, datum, unit.Value, figures);
    }

    /// <summary>
    /// Programs write one system with different last digits, and with its parallels in either order. This makes them
    /// equal, and moves no point by as much as a centimetre.
    /// </summary>
    public Definition Normalised() =>
        this with
        {
            OriginLatDeg = Round(OriginLatDeg, 8),
            OriginLonDeg = Round(OriginLonDeg, 8),
            FirstParallelDeg = Round(Math.Min(FirstParallelDeg, SecondParallelDeg), 8),
            SecondParallelDeg = Round(Math.Max(FirstParallelDeg, SecondParallelDeg), 8),
            AzimuthDeg = Round(Math.IEEERemainder(AzimuthDeg, 360), 7),
            Scale = Round(Scale, 9),
            FalseEastingM = Round(FalseEastingM, 3),
            FalseNorthingM = Round(FalseNorthingM, 3),
            MetresPerUnit = Round(MetresPerUnit, 10),
        };

    /// <summary>Null for latitude and longitude.</summary>
    public IProjection? CreateProjection()
    {
        var origin = double.DegreesToRadians(OriginLatDeg);
        var first = double.DegreesToRadians(FirstParallelDeg);
        var second = double.DegreesToRadians(SecondParallelDeg);
        var azimuth = double.DegreesToRadians(AzimuthDeg);
        var ellipsoid = Datum.Ellipsoid;
        return Method switch
        {
            Method.TransverseMercator => new TransverseMercator(ellipsoid, origin, Scale),
            Method.LambertConic => Conic.Lambert(ellipsoid, origin, first, second, Scale),
            Method.AlbersConic => Conic.Albers(ellipsoid, origin, first, second),
            Method.WebMercator => new WebMercator(),
            Method.ObliqueStereographic => new ObliqueStereographic(new(ellipsoid, origin, Scale)),
            Method.ObliqueMercator => new ObliqueMercator(new(ellipsoid, origin, Scale), azimuth, false),
            Method.ObliqueMercatorFromEquator => new ObliqueMercator(new(ellipsoid, origin, Scale), azimuth, true),
            Method.LambertAzimuthal => new LambertAzimuthal(ellipsoid, origin),
            _ => null,
        };
    }

    public override string ToString() =>
        Datum == Datum.Wgs84 ? ProjectionText() : $"{ProjectionText()} +datum={Datum.Name}";

    private string ProjectionText() =>
        Method == Method.Geographic
            ? "+proj=longlat"
            : string.Create(
                CultureInfo.InvariantCulture,
                $"+proj={MethodNames[(int)Method]} +lat_0={OriginLatDeg} +lon_0={OriginLonDeg} "
                    + $"+lat_1={FirstParallelDeg} +lat_2={SecondParallelDeg} +alpha={AzimuthDeg} +k={Scale} "
                    + $"+x_0={FalseEastingM} +y_0={FalseNorthingM} +to_meter={MetresPerUnit}"
            );

    // Adding zero turns -0 into 0.
    private static double Round(double value, int decimals) => Math.Round(value, decimals) + 0.0;

    private static double? Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
