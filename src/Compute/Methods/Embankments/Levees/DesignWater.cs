using RiskPipeline.Compute.Methods.Gates;
using static RiskPipeline.Model.Inputs.EmbankmentColumns;
using static RiskPipeline.Model.Inputs.GateColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Levees;

/// <summary>The water that one member of a closed gate is checked against, read through that check's sheet.</summary>
internal sealed class DesignWater
{
    /// <summary>The search for the level that a member just bears ends this far above the inner water.</summary>
    private const double HighestHeadM = 500;

    private const double LongestYr = 1e12;

    private readonly CheckSheet sheet;
    private readonly OuterLevels? levels;
    private readonly double riseM;
    private readonly double innerM;
    private readonly double probability;
    private readonly double designM;
    private readonly double waveHeightM;
    private readonly double? periodS;
    private readonly double? bedM;
    private readonly double angleDeg;

    /// <param name="requiredProbability">Of a structural failure, where the route has a target.</param>
    public DesignWater(CheckSheet sheet, GateSettings settings, double? requiredProbability)
    {
        this.sheet = sheet;
        Demands = ClassDemands.Of(
            (ConsequenceClass)sheet.Or(GateColumns.ConsequenceClass, (int)settings.ConsequenceClass)
        );
        probability = Math.Min(Demands.DesignProbability, settings.RequirementFactor * requiredProbability ?? 1);
        innerM = sheet.Need(InnerLevelM);
        riseM = Math.Max(0, sheet.Optional(OuterRiseM) ?? 0);

        var limitM = sheet.Optional(OuterLimitM);
        levels = limitM is null || sheet.Record.Has(OuterMeanM) ? OuterLevels.Read(sheet) : null;
        var rareM = levels?.LevelM(probability) + riseM;
        var limitedM = innerM + (Demands.LimitedHeadFactor * (limitM - innerM));
        designM = Math.Min(rareM ?? double.MaxValue, limitedM ?? double.MaxValue);

        waveHeightM = sheet.OrAtBest(WaveHeightM, 0);
        periodS = sheet.Optional(WavePeriodS);
        bedM = sheet.Optional(OuterBedLevelM);
        angleDeg = HasKnownWaves ? sheet.Or(WaveAngleDeg, 0) : 0;
    }

    public ClassDemands Demands { get; }

    private bool HasKnownWaves => waveHeightM > 0 && periodS is not null && bedM is not null;

    /// <summary>The verdict on a member that the pressure at its level loads.</summary>
    public CheckResult JudgePressure(Func<GateLoad, double> pressureKpa, Func<double, double> unity) =>
        Judge(load => unity(pressureKpa(load)), pressureKpa);

    public CheckResult Judge(Func<GateLoad, double> unity, Func<GateLoad, double>? pressureKpa = null)
    {
        if (sheet.IsBlocked)
        {
            return sheet.NotAssessed();
        }

        // Waves of unknown period are taken at their upper bound if the member bears that. The bound may not fail it,
        // so otherwise it is judged with no waves, and cannot pass.
        var boundsWaves = unity(At(designM, boundsWaves: true)) <= 1;
        if (waveHeightM > 0 && !HasKnownWaves && !boundsWaves)
        {
            sheet.Notes.MissUnless(periodS.HasValue, WavePeriodS);
            sheet.Notes.MissUnless(bedM.HasValue, OuterBedLevelM);
        }

        var designUnity = unity(At(designM, boundsWaves));
        sheet.Add(FigureKind.DesignPressureKpa, pressureKpa?.Invoke(At(designM, boundsWaves)));
        AddLevel();
        sheet.Add(FigureKind.UnityCheck, designUnity);
        AddLimit(levelM => unity(At(levelM, boundsWaves)));
        return sheet.Judge(1 / designUnity);
    }

    /// <summary>The level and the pressure on the leaf, where no member is described.</summary>
    public CheckResult Describe(double sillM)
    {
        if (!sheet.IsBlocked)
        {
            sheet.Add(FigureKind.DesignPressureKpa, At(designM, boundsWaves: true).GreatestKpa(sillM));
            AddLevel();
        }

        return sheet.NotAssessed();
    }

    private GateLoad At(double outerM, bool boundsWaves)
    {
        if (periodS is { } knownS && bedM is { } knownM)
        {
            return new(outerM, innerM, WavePressure.Goda(waveHeightM, knownS, outerM - knownM, angleDeg));
        }

        return new(outerM, innerM, boundsWaves ? WavePressure.Bound(waveHeightM) : default);
    }

    private void AddLevel()
    {
        sheet.Add(FigureKind.DesignLevelM, designM);
        sheet.Add(FigureKind.DesignLevelProbability, levels is null ? null : probability);
        if (sheet.Record.Number(CrestLevelM) is { } crestM && designM > crestM)
        {
            sheet.Add(FigureKind.DesignLevelAboveCrestM, designM - crestM);
        }
    }

    /// <summary>How often the design resistance is reached. The member breaks a good deal more seldom.</summary>
    private void AddLimit(Func<double, double> unityAt)
    {
        var low = new Sample(innerM, Excess(unityAt, innerM));
        var high = new Sample(innerM + HighestHeadM, Excess(unityAt, innerM + HighestHeadM));
        if (low.Y >= 0 || high.Y <= 0)
        {
            return;
        }

        var limitM = Roots.Find(unityAt, Excess, low, high, 1e-6);
        sheet.Add(FigureKind.LimitLevelM, limitM);
        if (levels is { } known && !sheet.Record.Has(OuterLimitM))
        {
            sheet.Add(FigureKind.LimitReturnPeriodYr, ReturnPeriodYr(known, limitM));
            sheet.Add(FigureKind.LimitReturnPeriodHorizonYr, ReturnPeriodYr(known, limitM - riseM));
        }
    }

    private static double Excess(Func<double, double> unityAt, double levelM) => Math.Min(unityAt(levelM), 100) - 1;

    private static double ReturnPeriodYr(OuterLevels levels, double levelM) =>
        Math.Min(LongestYr, 1 / levels.AnnualProbabilityAbove(levelM));
}
