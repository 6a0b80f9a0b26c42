namespace RiskPipeline.Model.Geography.Systems;

/// <summary>Reads the keys of OGC GeoTIFF 1.1 (19-008r4).</summary>
internal sealed class GeoKeyReader(IReadOnlyDictionary<int, double> keys)
{
    private const int UserDefined = 32_767;

    private enum Key
    {
        ModelType = 1024,
        GeographicSystem = 2048,
        Datum = 2050,
        AngularUnit = 2054,
        Ellipsoid = 2056,
        SemiMajorAxis = 2057,
        InverseFlattening = 2059,
        PrimeMeridianLon = 2061,
        ProjectedSystem = 3072,
        Projection = 3074,
        Method = 3075,
        LinearUnit = 3076,
        LinearUnitSize = 3077,
        FirstParallel = 3078,
        SecondParallel = 3079,
        NaturalOriginLon = 3080,
        NaturalOriginLat = 3081,
        FalseEasting = 3082,
        FalseNorthing = 3083,
        FalseOriginLon = 3084,
        FalseOriginLat = 3085,
        FalseOriginEasting = 3086,
        FalseOriginNorthing = 3087,
        CentreLon = 3088,
        CentreLat = 3089,
        Scale = 3092,
    }

    /// <summary>The code of the whole system, where the keys give one.</summary>
    public int? Epsg => Code(IsGeographic ? Key.GeographicSystem : Key.ProjectedSystem);

    private bool IsGeographic =>
        Code(Key.ModelType) is { } model ? model == 2 : (Number(Key.ProjectedSystem) ?? Number(Key.Method)) is null;

    private double? MetresPerUnit =>
        Number(Key.LinearUnit) == UserDefined
            ? Number(Key.LinearUnitSize)
            : HeightUnits.OfUnitCode(Code(Key.LinearUnit));

    public Definition? Read()
    {
        if (Epsg is { } code)
        {
            // Some programs name a system in metres, and then say that the coordinates are in feet.
            var named = EpsgCodes.Find(code);
            var own = IsGeographic ? null : MetresPerUnit;
            return named is null ? null : named with { MetresPerUnit = own ?? named.MetresPerUnit };
        }

        var isInDegrees = Number(Key.AngularUnit) is null or 9102 or 9122;
        if (FindDatum() is not { } datum || !isInDegrees || Number(Key.PrimeMeridianLon) is not (null or 0))
        {
            return null;
        }

        return IsGeographic ? new(Method.Geographic) { Datum = datum } : Projected(datum);
    }

    private Definition? Projected(Datum datum)
    {
        if (MetresPerUnit is not { } unit)
        {
            return null;
        }

        if (Code(Key.Projection) is >= 16_001 and <= 16_160 and var utm)
        {
            return Definition.Utm(utm % 100, isSouth: utm > 16_100, unit, datum);
        }

        Dictionary<string, double?> figures = new()
        {
            ["lat_0"] = Number(Key.FalseOriginLat) ?? Number(Key.NaturalOriginLat) ?? Number(Key.CentreLat),
            ["lon_0"] = Number(Key.FalseOriginLon) ?? Number(Key.NaturalOriginLon) ?? Number(Key.CentreLon),
            ["lat_1"] = Number(Key.FirstParallel),
            ["lat_2"] = Number(Key.SecondParallel),
            ["k"] = Number(Key.Scale),
            ["x_0"] = (Number(Key.FalseOriginEasting) ?? Number(Key.FalseEasting)) * unit,
            ["y_0"] = (Number(Key.FalseOriginNorthing) ?? Number(Key.FalseNorthing)) * unit,
        };
        return Number(Key.Method) switch
        {
            1 => Definition.Of(Method.TransverseMercator, datum, unit, figures),
            8 or 9 => Definition.Of(Method.LambertConic, datum, unit, figures),
            10 => Definition.Of(Method.LambertAzimuthal, datum, unit, figures),
            11 => Definition.Of(Method.AlbersConic, datum, unit, figures),
            16 => Definition.Of(Method.ObliqueStereographic, datum, unit, figures),
            _ => null,
        };
    }

    private Datum? FindDatum()
    {
        if (Code(Key.GeographicSystem) is { } system)
        {
            return EpsgCodes.Find(system)?.Datum;
        }

        // EPSG numbers these datums 2000 above their geographic systems.
        if (Code(Key.Datum) is >= 6000 and < 7000 and var datum)
        {
            return EpsgCodes.Find(datum - 2000)?.Datum;
        }

        return Code(Key.Ellipsoid) is 7019 or 7030
            ? Datum.Wgs84
            : Datum.Described("", Number(Key.SemiMajorAxis) ?? 0, Number(Key.InverseFlattening) ?? 0, 0);
    }

    private double? Number(Key key) => keys.TryGetValue((int)key, out var value) ? value : null;

    private int? Code(Key key) => Number(key) is > 0 and < UserDefined and var code ? (int)code : null;
}
