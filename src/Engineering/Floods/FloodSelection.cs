using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Inputs;
using static RiskPipeline.Engineering.Floods.FloodColumns;

namespace RiskPipeline.Engineering.Floods;

/// <summary>
/// Chooses each culvert's flood method from the data it has. An invalid entry counts as data, so a typo
/// leaves the culvert without floods and never hands it to another method.
/// </summary>
internal sealed class FloodSelection(FloodSettings settings)
{
    private const double DayH = 24;

    /// <summary>How many times its last return period a table may be stretched to pass a culvert.</summary>
    private const double MostStretch = 2;

    /// <summary>Well outside the formula's own uncertainty, a factor of two.</summary>
    private const double LeastShareOfNifs = 1.0 / 3;

    private readonly Dictionary<string, IdfCurves> stations = settings
        .Idf.GroupBy(table => table.Station ?? "", StringComparer.OrdinalIgnoreCase)
        .ToDictionary(
            tables => tables.Key,
            tables => new IdfCurves(tables.SelectMany(table => table.Values)),
            StringComparer.OrdinalIgnoreCase
        );

    /// <summary>Today's floods, or null with what is missing noted.</summary>
    public IFloodCurve? Choose(CulvertRecord record, Notes notes) =>
        (settings.Method ?? MethodFor(record)) switch
        {
            FloodMethod.Quantiles => ByQuantiles(record, notes),
            FloodMethod.Rational => ByRational(record, notes),
            FloodMethod.CurveNumber => ByCurveNumber(record, notes),
            _ => ByNifs(record, notes),
        };

    /// <summary>The catchment whose NIFS flood, at a return period and after a change, is the given flow.</summary>
    public double? CriticalAreaKm2(
        CulvertRecord record,
        double flowM3s,
        double returnPeriodYr,
        FloodChange change,
        Notes notes
    ) =>
        NifsLike(record, settings, notes) is { } like
            ? NifsFlood.AreaKm2(flowM3s / change.Factor, returnPeriodYr, like)
            : null;

    /// <summary>
    /// A square kilometre with the record's runoff and lakes, or assumed ones. Null where either is invalid.
    /// </summary>
    public static NifsCatchment? NifsLike(CulvertRecord record, FloodSettings settings, Notes notes) =>
        record.IsInvalid(RunoffLSKm2) || record.IsInvalid(LakePct)
            ? null
            : new NifsCatchment(
                1,
                notes.NumberOr(record, RunoffLSKm2, settings.AssumedRunoffLSKm2),
                notes.NumberOr(record, LakePct, 0)
            );

    /// <summary>Notes where the results reach beyond the data that the curve was made from.</summary>
    public static void WarnOfExtrapolation(IFloodCurve today, double acceptedYr, double? returnPeriodYr, Notes notes)
    {
        if (
            today is TabulatedFlood { KnownYr: var known }
            && (!known.Contains(acceptedYr) || (returnPeriodYr is > 0 and var years && !known.Contains(years)))
        )
        {
            notes.Warn(Caveats.FloodExtrapolated);
        }
    }

    /// <summary>Notes what would lengthen a table that ends too far below the accepted return period.</summary>
    public static void MissLongerTable(IFloodCurve today, double acceptedYr, CulvertRecord record, Notes notes)
    {
        if (today is not TabulatedFlood table || acceptedYr <= MostStretch * table.KnownYr.High)
        {
            return;
        }

        var own = table.Method switch
        {
            FloodMethod.Quantiles => FloodsM3s,
            FloodMethod.CurveNumber when CountGiven(record, RainfallsMm) > 0 => RainfallsMm,
            _ => null,
        };
        notes.Warn(Caveats.FloodTableTooShort);

        // Where no column reaches far enough, only the criterion can change.
        notes.Miss(
            own is null ? IdfStation
            : acceptedYr > MostStretch * own[^1].ReturnPeriodYr ? CoreColumns.AcceptedYr
            : (own.FirstOrDefault(quantile => quantile.ReturnPeriodYr >= acceptedYr) ?? own[^1]).Column
        );
    }

    private static bool IsGiven(CulvertRecord record, Column column) => record.Has(column) || record.IsInvalid(column);

    private static int CountGiven(CulvertRecord record, IReadOnlyList<QuantileColumn> columns)
    {
        var count = 0;
        for (var i = 0; i < columns.Count; i++)
        {
            count += IsGiven(record, columns[i].Column) ? 1 : 0;
        }

        return count;
    }

    private static double? Needed(CulvertRecord record, Column column, Notes notes)
    {
        notes.MissUnless(record.Has(column), column);
        return record.Number(column);
    }

    private static void MissRain(CulvertRecord record, Notes notes)
    {
        foreach (
            var quantile in RainfallsMm.Where(quantile =>
                quantile.ReturnPeriodYr is 10 or 200 || record.Has(quantile.Column)
            )
        )
        {
            notes.Miss(quantile.Column);
        }
    }

    private static NifsFlood? ByNifs(CulvertRecord record, Notes notes)
    {
        if (
            (Needed(record, AreaKm2, notes), Needed(record, RunoffLSKm2, notes)) is not ({ } areaKm2, { } runoff)
            || record.IsInvalid(LakePct)
        )
        {
            return null;
        }

        var catchment = new NifsCatchment(areaKm2, runoff, notes.NumberOr(record, LakePct, 0));
        notes.Warn(catchment.Caveats);
        return new NifsFlood(catchment);
    }

    private FloodMethod MethodFor(CulvertRecord record)
    {
        var (hasCoefficient, hasCurveNumber) = (IsGiven(record, RunoffCoefficient), IsGiven(record, CurveNumber));
        var hasStation = stations.Count == 1 || IsGiven(record, IdfStation);
        var canBeRational = hasCoefficient && hasStation && ConcentrationTime.IsGiven(record);
        return CountGiven(record, FloodsM3s) > 0 ? FloodMethod.Quantiles
            : canBeRational && !(record.Number(AreaKm2) > settings.MostRationalAreaKm2) ? FloodMethod.Rational
            : IsGiven(record, RunoffLSKm2) ? FloodMethod.Nifs
            : hasCurveNumber
            && (!canBeRational || CountGiven(record, RainfallsMm) > 1 || Station(record)?.Covers(DayH) == true)
                ? FloodMethod.CurveNumber
            : hasCoefficient ? FloodMethod.Rational
            : FloodMethod.Nifs;
    }

    private IdfCurves? Station(CulvertRecord record) =>
        record.Text(IdfStation) is { } name ? stations.GetValueOrDefault(name)
        : stations.Count == 1 && !record.IsInvalid(IdfStation) ? stations.Values.First()
        : null;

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
        if (
            (
                Needed(record, AreaKm2, notes),
                Needed(record, RunoffCoefficient, notes),
                ConcentrationTime.Hours(record, settings.ConcentrationFormula, notes)
            )
                is not
                ({ } areaKm2, { } coefficient, { } timeH)
            || station is null
        )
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
            rainsMm = Array.ConvertAll(station.IntensitiesMmH(DayH), intensity =>
                intensity with
                {
                    Value = intensity.Value * DayH,
                }
            );
        }

        var inputs = (
            Needed(record, AreaKm2, notes),
            Needed(record, CurveNumber, notes),
            ConcentrationTime.Hours(record, ConcentrationFormula.Kirpich, notes)
        );
        if (rainsMm is not null && QuantileCurve.Through(rainsMm) is null)
        {
            MissRain(record, notes);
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
