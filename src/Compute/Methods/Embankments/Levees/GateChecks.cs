using RiskPipeline.Compute.Methods.Gates;
using static RiskPipeline.Model.Inputs.GateColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Levees;

/// <summary>
/// The strength and stability of a gated culvert, one member at a time. No thickness, section or rating is assumed.
/// </summary>
internal sealed class GateChecks(Crossing crossing, GateSettings settings, RouteTarget? target)
{
    /// <summary>The checks that decide a priority. Null where none of a check's own columns is given.</summary>
    public CheckResult?[] Members() =>
        [
            Mentions(RatedHeadM) ? Rating() : null,
            Mentions(ReverseHeadM) ? ReverseRating() : null,
            Mentions(BeamSpanM, BeamSpacingM, BeamDepthM, BeamHeightM, BeamMaterial, BeamModulusCm3) ? Beam() : null,
            Mentions(PlateThicknessMm, PlateSupport) ? Plate() : null,
            Mentions(GatehouseWeightKn, GatehouseWidthM, GatehouseLengthM, GatehouseBaseM, GatehouseFrictionDeg)
                ? Sliding()
                : null,
        ];

    /// <summary>Those that decide none.</summary>
    public CheckResult?[] Others(bool hasMembers) =>
        [
            !hasMembers && Mentions(SillLevelM, GateColumns.ConsequenceClass, OuterLimitM) ? LoadAlone() : null,
            Mentions(WallMm, LeastCoverM) ? Flotation() : null,
        ];

    private bool Mentions(params ReadOnlySpan<Column> columns) => crossing.Record.Mentions(columns);

    /// <summary>The design level and pressure that a gate would have to be rated for.</summary>
    private CheckResult LoadAlone()
    {
        var sheet = new CheckSheet(CheckKind.GateRating, crossing);
        sheet.Notes.Miss(RatedHeadM);
        var sillM = sheet.Need(SillLevelM);
        return WaterFor(sheet).Describe(sillM);
    }

    /// <summary>Side friction and headwalls are left out, so a shortfall is only a flag.</summary>
    private CheckResult Flotation()
    {
        var sheet = new CheckSheet(CheckKind.Flotation, crossing);
        var wallM = sheet.Need(WallMm) / 1000;
        var soilKpa = settings.SubmergedSoilUnitWeight * sheet.Need(LeastCoverM);
        var unity = 0.0;
        foreach (var barrel in NeedBarrels(sheet))
        {
            var buried = BuriedBarrel.Of(barrel, wallM);
            unity = Math.Max(unity, buried.FlotationUnity(WallUnitWeight(barrel, sheet), soilKpa));
        }

        sheet.Add(FigureKind.UnityCheck, sheet.IsBlocked ? null : unity);
        return sheet.Judge(1 / unity, CheckVerdict.Flag);
    }

    private CheckResult Rating()
    {
        var sheet = new CheckSheet(CheckKind.GateRating, crossing);
        var ratedKpa = GateLoad.WaterKnM3 * sheet.Need(RatedHeadM);
        var sillM = sheet.Need(SillLevelM);
        return WaterFor(sheet).JudgePressure(load => load.GreatestKpa(sillM), kpa => kpa / ratedKpa);
    }

    private CheckResult ReverseRating()
    {
        var sheet = new CheckSheet(CheckKind.GateReverseRating, crossing);
        var unity = sheet.Need(ReverseHeadM) / sheet.Need(ReverseRatingM);
        sheet.Add(FigureKind.UnityCheck, sheet.IsBlocked ? null : unity);
        return sheet.Judge(1 / unity);
    }

    private CheckResult Beam()
    {
        var sheet = new CheckSheet(CheckKind.GateBeam, crossing);
        var water = WaterFor(sheet);
        var kind = (BeamKind)sheet.Need(BeamMaterial);
        var pressureKpa = PressureOnBeam(sheet);
        if (kind == BeamKind.Steel)
        {
            var steel = new Beam(sheet.Need(BeamSpanM), sheet.Need(BeamSpacingM));
            var modulusCm3 = sheet.Need(BeamModulusCm3);
            var strengthMpa = SteelStrengthMpa(sheet);
            return water.JudgePressure(pressureKpa, kpa => steel.SteelUnity(kpa, modulusCm3, strengthMpa));
        }

        // A stop log carries the water over its own height.
        var heightM = sheet.Need(BeamHeightM);
        var beam = new Beam(sheet.Need(BeamSpanM), sheet.Or(BeamSpacingM, heightM))
        {
            DepthM = sheet.Need(BeamDepthM),
            HeightM = heightM,
            MitreDeg = sheet.Optional(MitreAngleDeg),
        };
        var softwood = new Timber(
            settings.SoftwoodBendingMpa,
            settings.SoftwoodCompressionMpa,
            settings.SoftwoodUnitWeight
        );
        var timber = kind == BeamKind.Azobe ? Timber.Azobe : softwood;
        return water.JudgePressure(pressureKpa, kpa => beam.TimberUnity(kpa, timber, water.Demands.WeightFactor));
    }

    private static Func<GateLoad, double> PressureOnBeam(CheckSheet sheet)
    {
        if (sheet.Optional(BeamLevelM) is { } levelM)
        {
            return load => load.PressureKpa(levelM);
        }

        var sillM = sheet.Need(SillLevelM);
        return load => load.GreatestKpa(sillM);
    }

    /// <summary>The leaf is as large as the barrel that it closes.</summary>
    private CheckResult Plate()
    {
        var sheet = new CheckSheet(CheckKind.GatePlate, crossing);
        var thicknessM = sheet.Need(PlateThicknessMm) / 1000;
        var support = (Support)sheet.Or(PlateSupport, (int)Support.Rim);
        var strengthMpa = SteelStrengthMpa(sheet);
        var sillM = sheet.Need(SillLevelM);
        var leaves = NeedBarrels(sheet).Select(barrel => Leaf(barrel, support)).ToList();
        return WaterFor(sheet).JudgePressure(load => load.GreatestKpa(sillM), Unity);

        double Unity(double kpa) => leaves.Max(leaf => leaf.Unity(kpa, thicknessM, strengthMpa));
    }

    private static Plate Leaf(Barrel barrel, Support support)
    {
        if (support == Support.Sides)
        {
            return Gates.Plate.HeldOnTwoSides(barrel.WidthM);
        }

        return barrel.Shape == Shape.Pipe
            ? Gates.Plate.Round(barrel.WidthM)
            : Gates.Plate.Rectangle(barrel.WidthM, barrel.HeightM);
    }

    private CheckResult Sliding()
    {
        var sheet = new CheckSheet(CheckKind.GatehouseSliding, crossing);
        var gatehouse = new Gatehouse
        {
            WeightKn = sheet.Need(GatehouseWeightKn),
            WidthM = sheet.Need(GatehouseWidthM),
            LengthM = sheet.Need(GatehouseLengthM),
            BaseLevelM = sheet.Need(GatehouseBaseM),
            FrictionDeg = sheet.Need(GatehouseFrictionDeg),
        };
        return WaterFor(sheet).Judge(gatehouse.SlidingUnity);
    }

    /// <summary>A wall of no known material is taken as the lightest.</summary>
    private double WallUnitWeight(Barrel barrel, CheckSheet sheet)
    {
        var material = barrel.Material ?? (Material)sheet.Or(CoreColumns.Material, (int)Material.Plastic);
        return material switch
        {
            Material.Concrete or Material.Stone => settings.ConcreteUnitWeight,
            Material.Steel => settings.SteelUnitWeight,
            Material.Wood => settings.SoftwoodUnitWeight,
            _ => settings.PlasticUnitWeight,
        };
    }

    /// <summary>A size that only stands in for a missing one may be too small, so it will not do here.</summary>
    private IReadOnlyList<Barrel> NeedBarrels(CheckSheet sheet)
    {
        if (crossing.Culvert is null || crossing.Notes.IsAssumed(CoreColumns.HeightM))
        {
            sheet.Lack(CoreColumns.HeightM);
        }

        if (crossing.Notes.IsAssumed(CoreColumns.WidthM))
        {
            sheet.Lack(CoreColumns.WidthM);
        }

        return crossing.Culvert?.Barrels ?? [];
    }

    private double SteelStrengthMpa(CheckSheet sheet) => sheet.Or(YieldMpa, settings.YieldMpa) / settings.SteelFactor;

    private DesignWater WaterFor(CheckSheet sheet) =>
        new(sheet, settings, target?.AnnualProbability(RouteMechanism.Structural));
}
