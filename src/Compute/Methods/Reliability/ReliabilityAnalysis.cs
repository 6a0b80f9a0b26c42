using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>The first-order reliability of a culvert's flood capacity against one year's largest flood.</summary>
internal sealed class ReliabilityAnalysis(MethodSettings settings)
{
    /// <summary>Beyond this index, either way, the outcome is as good as certain.</summary>
    public const double MostIndex = 8;

    private const int VariableCount = (int)Uncertainty.Inflow + 1;

    private readonly Spreads spreads = settings.Reliability.Spreads;

    public ReliabilityResult? Run(Crossing crossing)
    {
        if (crossing.IsCollapsed)
        {
            return new ReliabilityResult { Index = -MostIndex, ReferencePeriodYr = 1 };
        }

        if (crossing.Known is not var (culvert, capacity, observed, floods, inflowM3s))
        {
            return null;
        }

        var limit = new FloodLimitState(culvert.Tallest, capacity, observed, floods, inflowM3s);
        Span<double> direction = stackalloc double[VariableCount];
        var index = Index(limit, crossing.Notes, crossing.Notes, direction);
        crossing.Notes.Warn(index is null ? Caveats.ReliabilityNotConverged : Caveats.None);
        return new ReliabilityResult
        {
            Index = index is { } ofFloods ? WithStructure(ofFloods, crossing) : null,
            ReferencePeriodYr = 1,
            Shares = index is null ? [] : Shares(direction),
        };
    }

    /// <summary>
    /// The index of a new, clean culvert whose own inputs are all known. With no floods, the inflow is the whole load.
    /// </summary>
    public double? OfNew(
        Barrel barrel,
        ICapacityModel capacity,
        IFloodCurve? floods,
        double inflowM3s,
        Notes catchment
    ) =>
        Index(
            new(barrel, capacity, Blockage.Clean, floods, inflowM3s),
            null,
            catchment,
            stackalloc double[VariableCount]
        );

    private static UncertaintyShare[] Shares(ReadOnlySpan<double> direction)
    {
        Span<UncertaintyShare> shares = stackalloc UncertaintyShare[VariableCount];
        var count = 0;
        for (var source = 0; source < VariableCount; source++)
        {
            var share = new UncertaintyShare((Uncertainty)source, (float)(100 * direction[source] * direction[source]));
            if (share.SharePct > 0)
            {
                shares[count++] = share;
            }
        }

        shares[..count].Sort(LargestFirst);
        return shares[..count].ToArray();
    }

    private static int LargestFirst(UncertaintyShare a, UncertaintyShare b) =>
        (b.SharePct, a.Source).CompareTo((a.SharePct, b.Source));

    /// <summary>A damaged barrel can fail in any year, however ample its capacity, and so can one that has.</summary>
    private double WithStructure(double index, Crossing crossing)
    {
        var structural = settings.Reliability.Structure.At(crossing);
        var recorded = crossing.History.Chances.Ponding;
        if (structural == 0 && recorded == 0)
        {
            return index;
        }

        var chance = Math.Max(Chances.Either(structural, StandardNormal.ChanceAbove(index)), recorded);
        return Math.Clamp(StandardNormal.ExceededWith(chance), -MostIndex, index);
    }

    private double? Index(FloodLimitState limit, Notes? structure, Notes catchment, Span<double> direction)
    {
        var capacityM3s = limit.Capacity.CapacityM3s(Situation.Flood, limit.Observed);
        if (capacityM3s <= 0)
        {
            return -MostIndex;
        }

        Span<RandomVariable> variables = stackalloc RandomVariable[VariableCount];
        DescribeStructure(limit, structure, variables);
        DescribeLoad(limit, catchment, variables);

        // Starting near the year that just fails keeps clear of dry years, in which a flood curve can be flat.
        Span<double> point = stackalloc double[VariableCount];
        var returnPeriodYr = Math.Max(limit.Floods?.ReturnPeriodYr(capacityM3s - limit.InflowM3s) ?? 2, 2);
        point[(int)Uncertainty.Weather] = Math.Min(
            0.7 * StandardNormal.ExceededWith(1 / returnPeriodYr),
            FloodLimitState.WettestWeather
        );

        return Afosm.Index(limit, variables, point, direction) is { } index
            ? Math.Clamp(index, -MostIndex, MostIndex)
            : null;
    }

    private void DescribeStructure(FloodLimitState limit, Notes? notes, Span<RandomVariable> variables)
    {
        var barrel = limit.Barrel;
        var blocked = limit.Observed.AtInletShare;
        var reach = Spread(spreads.BlockagePct, notes?.IsAssumed(CoreColumns.BlockedInletPct));
        variables[(int)Uncertainty.Blockage] = RandomVariable.Bounded(
            Math.Max(blocked - reach, limit.Observed.BarrelShare),
            Math.Min(blocked + reach, 1)
        );
        variables[(int)Uncertainty.CapacityModel] = Factor(
            spreads.CapacityPct,
            barrel is { Inlet: null, Hds5Code: null }
        );

        // A pipe has one size, which is doubtful if either of a box's would have been.
        var isHeightAssumed = notes?.IsAssumed(CoreColumns.HeightM) == true;
        var isWidthAssumed = notes?.IsAssumed(CoreColumns.WidthM) == true;
        var isDiameterAssumed = isWidthAssumed || notes?.IsAssumed(CoreColumns.DiameterM) == true;
        variables[(int)Uncertainty.Height] = Size(isHeightAssumed || (barrel.Shape == Shape.Pipe && isDiameterAssumed));
        variables[(int)Uncertainty.Width] =
            barrel.Shape == Shape.Pipe ? RandomVariable.Certain(1) : Size(isWidthAssumed);
    }

    private void DescribeLoad(FloodLimitState limit, Notes notes, Span<RandomVariable> variables)
    {
        var runoff = limit.Floods?.Method switch
        {
            FloodMethod.Nifs => FloodColumns.RunoffLSKm2,
            FloodMethod.Rational => FloodColumns.RunoffCoefficient,
            FloodMethod.CurveNumber => FloodColumns.CurveNumber,
            _ => null,
        };
        variables[(int)Uncertainty.Weather] = RandomVariable.Normal(0, 1);
        variables[(int)Uncertainty.FloodModel] = Factor(spreads.ModelPct(limit.Floods), isAssumed: false);
        variables[(int)Uncertainty.Area] = runoff is null
            ? RandomVariable.Certain(1)
            : Factor(spreads.AreaPct, notes.IsAssumed(FloodColumns.AreaKm2));
        variables[(int)Uncertainty.Runoff] = runoff is null
            ? RandomVariable.Certain(1)
            : Factor(spreads.RunoffPct, notes.IsAssumed(runoff));
        variables[(int)Uncertainty.Inflow] = RandomVariable.Lognormal(
            limit.InflowM3s,
            Spread(spreads.InflowPct, notes.IsAssumed(CoreColumns.InflowM3s))
        );
    }

    // A measuring error is normal. A guess is wide enough to need a distribution that stays above zero.
    private RandomVariable Size(bool isAssumed) =>
        isAssumed ? Factor(spreads.SizePct, isAssumed) : RandomVariable.Normal(1, spreads.SizePct / 100);

    private RandomVariable Factor(double recordedPct, bool isAssumed) =>
        RandomVariable.Lognormal(1, Spread(recordedPct, isAssumed));

    private double Spread(double recordedPct, bool? isAssumed) =>
        recordedPct / 100 * (isAssumed == true ? spreads.AssumedFactor : 1);
}
