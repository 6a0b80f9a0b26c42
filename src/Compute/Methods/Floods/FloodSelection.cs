using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>
/// The order of the flood methods: the first that has data and applies decides. An invalid entry counts as data, so a
/// typo leaves the culvert without floods and never hands it to another method.
/// </summary>
internal sealed class FloodSelection
{
    /// <summary>How many times its last return period a table may be stretched to pass a culvert.</summary>
    private const double MostStretch = 2;

    private const double ComparedAtYr = 200;

    /// <summary>Well outside each method's own uncertainty, a factor of about two.</summary>
    private const double LargeRatio = 3;

    private static readonly Column BuiltPct = TerrainColumns.LandCover.Single(share => share.Class == "built").Column;
    private static readonly FloodMethod[] AllMethods = Enum.GetValues<FloodMethod>();

    private readonly FloodSettings settings;
    private readonly double abroadScatterPct;
    private readonly FloodMethods methods;
    private readonly Cloudburst cloudburst;

    public FloodSelection(MethodSettings method)
    {
        settings = method.Floods;
        abroadScatterPct = method.Reliability.Spreads.RainfallMethodsPct;
        methods = new(settings);
        cloudburst = new(settings, methods);
    }

    /// <summary>Today's floods, or null with what is missing noted.</summary>
    public FloodChoice? Choose(CulvertRecord record, Notes notes)
    {
        var deciding = settings.Method is { } forced ? By(forced, record) : First(record);
        notes.Adopt(deciding.Notes);
        if (deciding.Curve is not { } curve || record.IsInvalid(FloodChangePct))
        {
            return null;
        }

        if (settings.Method is null)
        {
            notes.Warn(LacksVariable(record, curve.Method) ? Caveats.EquationsLackVariable : Caveats.None);
            return new FloodChoice(Changed(curve, record), null, Disagreement(deciding, record));
        }

        var unheeded = IsRegional(curve.Method) ? cloudburst.Known(record, new Notes()) : null;
        return new FloodChoice(Changed(curve, record), unheeded is null ? null : Changed(unheeded, record), null);
    }

    /// <summary>The cloudburst that a culvert must withstand to pass, where rain or coefficient is assumed.</summary>
    public (IFloodCurve Floods, Column[] Lacking)? AssumedCloudburst(CulvertRecord record, FloodMethod deciding) =>
        IsRegional(deciding) && cloudburst.Assumed(record) is var (floods, lacking)
            ? (Changed(floods, record), lacking)
            : null;

    /// <summary>
    /// The least that the floods of a culvert without any can be: those of a natural catchment, by NIFS with the
    /// kindest plausible runoff where no regional method has data. A built-up catchment's are larger still.
    /// </summary>
    public IFloodCurve? Kindest(CulvertRecord record)
    {
        var mayUseNifs = settings.Method is null or FloodMethod.Nifs && !methods.HasData(FloodMethod.Quantiles, record);
        if (!mayUseNifs || record.IsInvalid(LakePct) || record.Number(AreaKm2) is not { } areaKm2)
        {
            return null;
        }

        var regional = settings.Method is null && Regional(record) is { } method ? By(method, record).Curve : null;
        var runoff = record.Number(RunoffLSKm2) ?? settings.LeastRunoffLSKm2;
        return Changed(
            regional ?? new NifsFlood(new NifsCatchment(areaKm2, runoff, record.Number(LakePct) ?? 0)),
            record
        );
    }

    public IReadOnlyList<UsedGauge> GaugesAround(CulvertRecord record) => methods.Gauges.Around(record);

    /// <summary>The catchment whose NIFS flood, at a return period and after a change, is the given flow.</summary>
    public double? CriticalAreaKm2(
        CulvertRecord record,
        double flowM3s,
        double returnPeriodYr,
        FloodChange change,
        Notes notes
    ) =>
        NifsLike(record, settings, notes) is { } like
            ? NifsFlood.AreaKm2(flowM3s / (change.Factor * SoFar(record, FloodMethod.Nifs)), returnPeriodYr, like)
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
            today.KnownYr is { } known
            && (!known.Contains(acceptedYr) || (returnPeriodYr is > 0 and var years && !known.Contains(years)))
        )
        {
            notes.Warn(Caveats.FloodExtrapolated);
        }
    }

    /// <summary>Notes what would lengthen a table that ends too far below the accepted return period.</summary>
    public static void MissLongerTable(IFloodCurve today, double acceptedYr, CulvertRecord record, Notes notes)
    {
        if (today.KnownYr is not { } known || acceptedYr <= MostStretch * known.High)
        {
            return;
        }

        var own = today.Method switch
        {
            FloodMethod.Quantiles or FloodMethod.Equations or FloodMethod.Gauges => FloodsM3s,
            FloodMethod.CurveNumber when FloodMethods.CountGiven(record, RainfallsMm) > 0 => RainfallsMm,
            _ => null,
        };
        notes.Warn(Caveats.FloodTableTooShort);
        notes.Miss(own is null ? IdfStation : ColumnReaching(own, acceptedYr));
    }

    private static Column ColumnReaching(IReadOnlyList<QuantileColumn> columns, double acceptedYr)
    {
        // Where no column reaches far enough, only the criterion can change.
        if (acceptedYr > MostStretch * columns[^1].ReturnPeriodYr)
        {
            return CoreColumns.AcceptedYr;
        }

        return (columns.FirstOrDefault(quantile => quantile.ReturnPeriodYr >= acceptedYr) ?? columns[^1]).Column;
    }

    private static bool IsRegional(FloodMethod method) =>
        method is FloodMethod.Equations or FloodMethod.Nifs or FloodMethod.Gauges;

    /// <summary>What a changed catchment, or a stream shared with a twin barrel, does to every flood.</summary>
    private static double SoFar(CulvertRecord record, FloodMethod method)
    {
        // An owner who gives floods for each of two barrels has split them already.
        var isSplit =
            method == FloodMethod.Quantiles && record.Find(TerrainColumns.FlowSharePct)?.Origin == Origin.Derived;
        var sharePct = isSplit ? 100 : record.Number(TerrainColumns.FlowSharePct) ?? 100;
        return (1 + ((record.Number(FloodChangePct) ?? 0) / 100)) * sharePct / 100;
    }

    private static IFloodCurve Changed(IFloodCurve floods, CulvertRecord record) =>
        SoFar(record, floods.Method) is not 1 and var factor ? new ScaledFloods(floods, factor) : floods;

    /// <summary>Both count, and the larger gives its name. What either lacks keeps the culvert from passing.</summary>
    private static Candidate Larger(Candidate first, Candidate second)
    {
        var (leading, other) =
            second.Curve is not null && first.ComparedM3s < second.ComparedM3s ? (second, first) : (first, second);
        leading.Notes.MissAll(other.Notes.Missing);
        return leading.Curve is null || other.Curve is null
            ? leading
            : new(new LargerFloods(leading.Curve, other.Curve), leading.Notes);
    }

    private Candidate First(CulvertRecord record)
    {
        if (methods.HasData(FloodMethod.Quantiles, record))
        {
            return By(FloodMethod.Quantiles, record);
        }

        var regional = Regional(record);
        if (IsBuiltUp(record))
        {
            var rainfall = ByRainfall(record) ?? By(NearestToComplete(record, FloodMethod.Rational), record);
            return regional is { } natural ? Larger(rainfall, By(natural, record)) : rainfall;
        }

        if (regional is { } method)
        {
            return WithCloudburst(By(method, record), record);
        }

        if (ByRainfall(record) is { } byRainfall)
        {
            return byRainfall;
        }

        return methods.HasData(FloodMethod.Nifs, record)
            ? ByNifsAbroad(record)
            : By(NearestToComplete(record, Usual(record)), record);
    }

    private FloodMethod? Regional(CulvertRecord record)
    {
        if (settings.Equations.Count > 0 && methods.HasData(FloodMethod.Equations, record))
        {
            return FloodMethod.Equations;
        }

        if (methods.HasData(FloodMethod.Nifs, record) && Norway.Holds(record))
        {
            return FloodMethod.Nifs;
        }

        return methods.HasData(FloodMethod.Gauges, record) ? FloodMethod.Gauges : null;
    }

    /// <summary>Whether a set of equations would have decided, but for a variable.</summary>
    private bool LacksVariable(CulvertRecord record, FloodMethod deciding) =>
        settings.Equations.Count > 0
        && deciding is not (FloodMethod.Quantiles or FloodMethod.Equations)
        && RegionalEquations.SetFor(record, settings.Equations) is { } set
        && !RegionalEquations.HasData(set, record);

    private Candidate By(FloodMethod method, CulvertRecord record)
    {
        var notes = new Notes();
        return new(methods.By(method, record, notes), notes);
    }

    private Candidate WithCloudburst(Candidate regional, CulvertRecord record)
    {
        if (!methods.HasRainAndCoefficient(record))
        {
            return regional;
        }

        var notes = new Notes();
        var known = cloudburst.Known(record, notes);

        // A table of long storms alone is no fault: the stand-in takes its place.
        return notes.Caveats.HasFlag(Caveats.FloodTableTooShort) ? regional : Larger(regional, new(known, notes));
    }

    /// <summary>Null where neither rainfall method has data.</summary>
    private Candidate? ByRainfall(CulvertRecord record)
    {
        var byCurveNumber = methods.HasData(FloodMethod.CurveNumber, record)
            ? By(FloodMethod.CurveNumber, record)
            : null;
        if (!methods.HasData(FloodMethod.Rational, record))
        {
            return byCurveNumber;
        }

        if (byCurveNumber is null)
        {
            return By(FloodMethod.Rational, record);
        }

        // A catchment beyond the rational method's limit floods at least as much as its part within the limit.
        var isTooLarge = record.Number(AreaKm2) > settings.MostRationalAreaKm2;
        var rational = By(
            FloodMethod.Rational,
            isTooLarge ? record.With(new Entry(AreaKm2, settings.MostRationalAreaKm2)) : record
        );
        rational.Notes.Warn(isTooLarge ? Caveats.AreaOutsideRational : Caveats.None);
        return Larger(byCurveNumber, rational);
    }

    private Candidate ByNifsAbroad(CulvertRecord record)
    {
        var (curve, notes) = By(FloodMethod.Nifs, record);
        notes.Warn(Caveats.NifsOutsideNorway);
        return new(curve is null ? null : new ScaledFloods(curve, 1) { OwnScatterPct = abroadScatterPct }, notes);
    }

    /// <summary>The method to ask for, where none has data.</summary>
    private FloodMethod Usual(CulvertRecord record)
    {
        if (RegionalEquations.SetFor(record, settings.Equations) is not null)
        {
            return FloodMethod.Equations;
        }

        return record.Mentions(RunoffCoefficient) || !Norway.Holds(record) ? FloodMethod.Rational : FloodMethod.Nifs;
    }

    /// <summary>For a record that completes no method, so that it is asked for as little as may be.</summary>
    private FloodMethod NearestToComplete(CulvertRecord record, FloodMethod usual)
    {
        if (record.Mentions(CurveNumber))
        {
            return FloodMethod.CurveNumber;
        }

        var hasOwnRain = FloodMethods.CountGiven(record, RainfallsMm) > 1;
        var isNearer =
            hasOwnRain
            && By(FloodMethod.CurveNumber, record).Notes.Missing.Count <= By(usual, record).Notes.Missing.Count;
        return isNearer ? FloodMethod.CurveNumber : usual;
    }

    /// <summary>A coefficient from land cover is high on bare rock too, so there the built share decides.</summary>
    private bool IsBuiltUp(CulvertRecord record)
    {
        var builtPct = record.Number(BuiltPct);
        return builtPct >= settings.BuiltUpPct
            || Reaches(RunoffCoefficient, settings.BuiltUpCoefficient)
            || Reaches(CurveNumber, settings.BuiltUpCurveNumber);

        bool Reaches(Column column, double limit) =>
            record.Number(column) >= limit && (builtPct is null || record.Find(column)?.Origin == Origin.Recorded);
    }

    /// <summary>The outranked method that differs most from the deciding one, if it differs greatly.</summary>
    private FloodDisagreement? Disagreement(Candidate deciding, CulvertRecord record)
    {
        var method = deciding.Curve!.Method;
        FloodDisagreement? widest = null;
        foreach (var other in AllMethods)
        {
            var isBeyondItsRange =
                other == FloodMethod.Rational && record.Number(AreaKm2) > settings.MostRationalAreaKm2;
            if (other == method || isBeyondItsRange || !methods.HasData(other, record))
            {
                continue;
            }

            var ratio = By(other, record).ComparedM3s / deciding.ComparedM3s;
            var found = ratio > 1 ? new FloodDisagreement(other, method, ratio) : new(method, other, 1 / ratio);
            if (double.IsFinite(found.Ratio) && found.Ratio >= (widest?.Ratio ?? LargeRatio))
            {
                widest = found;
            }
        }

        return widest;
    }

    /// <param name="Curve">Null where the method lacks something, which the notes name.</param>
    private sealed record Candidate(IFloodCurve? Curve, Notes Notes)
    {
        /// <summary>NaN, which is neither larger nor smaller, where there is no curve.</summary>
        public double ComparedM3s => Curve?.FloodM3s(ComparedAtYr) ?? double.NaN;
    }
}
