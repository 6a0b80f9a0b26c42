using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>
/// Computes every flood method that a culvert has data for, and chooses the one that decides: the owner's own floods,
/// or else the applicable method with the largest flood. An invalid entry counts as data, so a typo leaves the culvert
/// without floods and never hands it to another method.
/// </summary>
internal sealed class FloodSelection(FloodSettings settings)
{
    /// <summary>How many times its last return period a table may be stretched to pass a culvert.</summary>
    private const double MostStretch = 2;

    private const double ComparedAtYr = 200;

    /// <summary>Well outside each method's own uncertainty, a factor of about two.</summary>
    private const double LargeRatio = 3;

    private static readonly Column BuiltPct = TerrainColumns.LandCover.Single(share => share.Class == "built").Column;

    private readonly FloodMethods methods = new(settings);

    /// <summary>Today's floods, or null with what is missing noted.</summary>
    public FloodChoice? Choose(CulvertRecord record, Notes notes)
    {
        var first = settings.Method ?? FirstMethod(record);
        var others = settings.Method is null ? OtherFloods(record, first) : null;
        if (others is null)
        {
            return methods.By(first, record, notes) is { } only ? new FloodChoice(only, [], null) : null;
        }

        var firstNotes = new Notes();
        if (methods.By(first, record, firstNotes) is not { } firstCurve)
        {
            notes.Adopt(firstNotes);
            return null;
        }

        List<Candidate> all = [new(firstCurve, firstNotes), .. others];
        var applicable = all.FindAll(candidate => candidate.Curve.Method != FloodMethod.Nifs || !IsBuiltUp(record));
        var deciding = first == FloodMethod.Quantiles ? all[0] : applicable.MaxBy(candidate => candidate.ComparedM3s)!;
        notes.Adopt(deciding.Notes);
        return new FloodChoice(
            deciding.Curve,
            [.. applicable.Where(candidate => candidate != deciding).Select(candidate => candidate.Curve)],
            Disagreement(all)
        );
    }

    /// <summary>
    /// The least that the floods of a culvert without any can be: those of NIFS, with the kindest plausible runoff where
    /// none is on record. A built-up catchment's are larger still.
    /// </summary>
    public IFloodCurve? Kindest(CulvertRecord record)
    {
        var mayUseNifs = settings.Method is null or FloodMethod.Nifs && !HasOwnFloods(record);
        if (!mayUseNifs || record.IsInvalid(LakePct) || record.Number(AreaKm2) is not { } areaKm2)
        {
            return null;
        }

        var runoff = record.Number(RunoffLSKm2) ?? settings.LeastRunoffLSKm2;
        return new NifsFlood(new NifsCatchment(areaKm2, runoff, record.Number(LakePct) ?? 0));
    }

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

    private static bool HasOwnFloods(CulvertRecord record) => FloodMethods.CountGiven(record, FloodsM3s) > 0;

    private static FloodDisagreement? Disagreement(List<Candidate> candidates)
    {
        var largest = candidates.MaxBy(candidate => candidate.ComparedM3s)!;
        var smallest = candidates.MinBy(candidate => candidate.ComparedM3s)!;
        var ratio = largest.ComparedM3s / smallest.ComparedM3s;
        return ratio >= LargeRatio && double.IsFinite(ratio)
            ? new FloodDisagreement(largest.Curve.Method, smallest.Curve.Method, ratio)
            : null;
    }

    /// <summary>The method that the record's data point to. What it lacks is what the culvert misses.</summary>
    private FloodMethod FirstMethod(CulvertRecord record)
    {
        if (HasOwnFloods(record))
        {
            return FloodMethod.Quantiles;
        }

        var canBeRational = methods.CanBeRational(record);
        if (canBeRational && !IsTooLargeForRational(record))
        {
            return FloodMethod.Rational;
        }

        var isBuiltUp = IsBuiltUp(record);
        if (FloodMethods.IsGiven(record, RunoffLSKm2) && !isBuiltUp)
        {
            return FloodMethod.Nifs;
        }

        if (FloodMethods.IsGiven(record, CurveNumber) && (!canBeRational || methods.HasDailyRain(record)))
        {
            return FloodMethod.CurveNumber;
        }

        return NearestToComplete(record, isBuiltUp);
    }

    /// <summary>For a record that completes no method, so that it is asked for as little as may be.</summary>
    private FloodMethod NearestToComplete(CulvertRecord record, bool isBuiltUp)
    {
        var usual =
            isBuiltUp || FloodMethods.IsGiven(record, RunoffCoefficient) ? FloodMethod.Rational : FloodMethod.Nifs;
        var hasOwnRain = FloodMethods.CountGiven(record, RainfallsMm) > 1;
        return hasOwnRain && CountMissing(FloodMethod.CurveNumber) <= CountMissing(usual)
            ? FloodMethod.CurveNumber
            : usual;

        int CountMissing(FloodMethod method)
        {
            var notes = new Notes();
            methods.By(method, record, notes);
            return notes.Missing.Count;
        }
    }

    private bool IsTooLargeForRational(CulvertRecord record) =>
        record.Number(AreaKm2) is { } areaKm2 && areaKm2 > settings.MostRationalAreaKm2;

    /// <summary>A coefficient derived from land cover is high on bare rock too, so there the built share decides.</summary>
    private bool IsBuiltUp(CulvertRecord record)
    {
        var builtPct = record.Number(BuiltPct);
        return builtPct >= settings.BuiltUpPct
            || Reaches(RunoffCoefficient, settings.BuiltUpCoefficient)
            || Reaches(CurveNumber, settings.BuiltUpCurveNumber);

        bool Reaches(Column column, double limit) =>
            record.Number(column) >= limit && (builtPct is null || record.Find(column)?.Origin == Origin.Recorded);
    }

    /// <summary>Null where no other method has data, as for most culverts.</summary>
    private List<Candidate>? OtherFloods(CulvertRecord record, FloodMethod first)
    {
        List<Candidate>? others = null;
        if (first != FloodMethod.Nifs && record.Has(RunoffLSKm2))
        {
            Add(FloodMethod.Nifs, record);
        }

        if (first != FloodMethod.CurveNumber && record.Has(CurveNumber) && methods.HasDailyRain(record))
        {
            Add(FloodMethod.CurveNumber, record);
        }

        if (first != FloodMethod.Rational && methods.CanBeRational(record))
        {
            // A catchment beyond the method's limit floods at least as much as its part within the limit. Without this,
            // a little more area could give a much smaller flood.
            var part = new Entry(AreaKm2, settings.MostRationalAreaKm2);
            var isTooLarge = IsTooLargeForRational(record);
            Add(FloodMethod.Rational, isTooLarge ? record.With(part) : record)
                ?.Warn(isTooLarge ? Caveats.AreaOutsideRational : Caveats.None);
        }

        return others;

        Notes? Add(FloodMethod method, CulvertRecord data)
        {
            var notes = new Notes();
            if (methods.By(method, data, notes) is not { } curve)
            {
                return null;
            }

            (others ??= []).Add(new Candidate(curve, notes));
            return notes;
        }
    }

    private sealed record Candidate(IFloodCurve Curve, Notes Notes)
    {
        public double ComparedM3s { get; } = Curve.FloodM3s(ComparedAtYr);
    }
}
