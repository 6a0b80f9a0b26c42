using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>Each flood method applied to a record. One that lacks data gives null, and notes what is missing.</summary>
internal sealed class FloodMethods(FloodSettings settings)
{
    private const double DayH = 24;

    /// <summary>Well outside the formula's own uncertainty, a factor of two.</summary>
    private const double LeastShareOfNifs = 1.0 / 3;

    private readonly Dictionary<string, IdfCurves> stations = settings
        .Idf.GroupBy(table => table.Station ?? "", StringComparer.OrdinalIgnoreCase)
        .ToDictionary(
            tables => tables.Key,
            tables => new IdfCurves(tables.SelectMany(table => table.Values)),
            StringComparer.OrdinalIgnoreCase
        );

    public NearbyGauges Gauges { get; } = new(settings.Gauges);

    public IFloodCurve? By(FloodMethod method, CulvertRecord record, Notes notes) =>
        method switch
        {
            FloodMethod.Quantiles => ByQuantiles(record, notes),
            FloodMethod.Rational => ByRational(record, notes),
            FloodMethod.CurveNumber => ByCurveNumber(record, notes),
            FloodMethod.Equations => ByEquations(record, notes),
            FloodMethod.Gauges => ByGauges(record, notes),
            _ => ByNifs(record, notes),
        };

    /// <summary>Whether the record has, or has tried to give, what only that method needs. All need an area.</summary>
    public bool HasData(FloodMethod method, CulvertRecord record) =>
        method switch
        {
            FloodMethod.Quantiles => CountGiven(record, FloodsM3s) > 0,
            FloodMethod.Equations => RegionalEquations.SetFor(record, settings.Equations) is { } set
                && RegionalEquations.HasData(set, record),
            FloodMethod.Nifs => record.Mentions(RunoffLSKm2),
            FloodMethod.Gauges => settings.Gauges.Count > 0 && Gauges.Reach(record),
            FloodMethod.Rational => HasRainAndCoefficient(record) && ConcentrationTime.IsGiven(record),
            _ => record.Mentions(CurveNumber) && HasDailyRain(record),
        };

    public bool HasRainAndCoefficient(CulvertRecord record) =>
        record.Mentions(RunoffCoefficient) && (stations.Count == 1 || record.Mentions(IdfStation));

    private bool HasDailyRain(CulvertRecord record) =>
        CountGiven(record, RainfallsMm) > 1 || Station(record)?.Covers(DayH) == true;

    public static int CountGiven(CulvertRecord record, IReadOnlyList<QuantileColumn> columns)
    {
        var count = 0;
        for (var i = 0; i < columns.Count; i++)
        {
            count += record.Mentions(columns[i].Column) ? 1 : 0;
        }

        return count;
    }

    private static double? Needed(CulvertRecord record, Column column, Notes notes)
    {
        notes.MissUnless(record.Has(column), column);
        return record.Number(column);
    }

    private static NifsFlood? ByNifs(CulvertRecord record, Notes notes)
    {
        var inputs = (Needed(record, AreaKm2, notes), Needed(record, RunoffLSKm2, notes));
        if (inputs is not ({ } areaKm2, { } runoff) || record.IsInvalid(LakePct))
        {
            return null;
        }

        var catchment = new NifsCatchment(areaKm2, runoff, notes.NumberOr(record, LakePct, 0));
        notes.Warn(catchment.Caveats);
        return new NifsFlood(catchment);
    }

    public IdfCurves? Station(CulvertRecord record)
    {
        if (record.Text(IdfStation) is { } name)
        {
            return stations.GetValueOrDefault(name);
        }

        return stations.Count == 1 && !record.IsInvalid(IdfStation) ? stations.Values.First() : null;
    }

    private TabulatedFlood? ByEquations(CulvertRecord record, Notes notes)
    {
        var set = RegionalEquations.SetFor(record, settings.Equations);
        notes.MissUnless(set is not null, CoreColumns.Region);
        return set is null ? null : RegionalEquations.Floods(set, record, notes);
    }

    private TabulatedFlood? ByGauges(CulvertRecord record, Notes notes)
    {
        if (Needed(record, AreaKm2, notes) is not { } areaKm2)
        {
            return null;
        }

        var floods = Gauges.Floods(record, areaKm2);
        notes.MissUnless(floods is not null, CoreColumns.Lat);
        return floods;
    }

    private TabulatedFlood? ByQuantiles(CulvertRecord record, Notes notes)
    {
        var floods = OwnFloods.Read(record, FloodsM3s, notes);
        if (floods is [])
        {
            notes.Miss(FloodsM3s.First(quantile => quantile.ReturnPeriodYr == 200).Column);
        }

        if (
            floods is [.., var rarest]
            && record.Number(AreaKm2) is { } areaKm2
            && record.Number(RunoffLSKm2) is { } runoff
            && rarest.Value
                < LeastShareOfNifs
                    * new NifsFlood(new(areaKm2, runoff, record.Number(LakePct) ?? 0)).FloodM3s(rarest.Years)
        )
        {
            notes.Warn(Caveats.FloodFarBelowNifs);
        }

        return floods is [_, ..] ? OwnFloods.Curve(floods, record, settings, notes) : null;
    }

    private TabulatedFlood? ByRational(CulvertRecord record, Notes notes)
    {
        var station = Station(record);
        notes.MissUnless(station is not null, IdfStation);
        var inputs = (
            Needed(record, AreaKm2, notes),
            Needed(record, RunoffCoefficient, notes),
            ConcentrationTime.Hours(record, settings.ConcentrationFormula, notes)
        );
        if (inputs is not ({ } areaKm2, { } coefficient, { } timeH) || station is null)
        {
            return null;
        }

        notes.Warn(areaKm2 > settings.MostRationalAreaKm2 ? Caveats.AreaOutsideRational : Caveats.None);
        notes.Warn(station.Covers(timeH) ? Caveats.None : Caveats.ConcentrationTimeOutsideMethod);
        if (station.BeginsFarAbove(timeH))
        {
            notes.Warn(Caveats.FloodTableTooShort);
            notes.Miss(IdfStation);
        }

        var method = new RationalMethod(areaKm2, coefficient, station.IntensitiesMmH(timeH), settings.RaiseCoefficient);
        var floods = method.Floods();
        notes.MissUnless(floods is not null, IdfStation);
        return floods is null
            ? null
            : new(FloodMethod.Rational, floods, QuantileCurve.Range(method.IntensitiesMmH), method);
    }

    private TabulatedFlood? ByCurveNumber(CulvertRecord record, Notes notes)
    {
        var rainsMm = OwnFloods.Read(record, RainfallsMm, notes);
        if (rainsMm is [] && Station(record) is { } station && station.Covers(DayH))
        {
            rainsMm = station.DepthsMm(DayH);
        }

        var inputs = (
            Needed(record, AreaKm2, notes),
            Needed(record, CurveNumber, notes),
            ConcentrationTime.Hours(record, ConcentrationFormula.Kirpich, notes)
        );
        if (rainsMm is not null && QuantileCurve.Through(rainsMm) is null)
        {
            foreach (var (years, column) in RainfallsMm)
            {
                notes.MissUnless(years is not (10 or 200) && !record.Has(column), column);
            }
        }

        if (inputs is not ({ } areaKm2, { } number, { } timeH) || rainsMm is null)
        {
            return null;
        }

        notes.Warn(
            CurveNumberMethod.ValidTimeH.Contains(timeH) ? Caveats.None : Caveats.ConcentrationTimeOutsideMethod
        );
        var method = new CurveNumberMethod(areaKm2, number, timeH, rainsMm);
        return method.Floods() is { } floods
            ? new(FloodMethod.CurveNumber, floods, QuantileCurve.Range(rainsMm), method)
            : null;
    }
}
