using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Embankments;

internal static class Checks
{
    /// <summary>A pipe that is far too large for its catchment, and so <c>ok</c>.</summary>
    public const string Ample =
        "shape=pipe height_m=2 cover_m=2 length_m=20 slope=0.01 material=concrete inlet=headwall area_km2=0.1 runoff_l_s_km2=30";

    /// <summary>A pipe that passes less than its 200-year flood.</summary>
    public const string Tight = Ample + " height_m=0.8 area_km2=1";

    /// <summary>
    /// The guideline's culvert of 1 m², which the outer level 2.82 m just overloads. It lacks a gate and an inner
    /// lining.
    /// </summary>
    public const string Levee =
        Ample
        + " shape=box height_m=1 width_m=1 area_km2=0.02 outer_mean_m=2.125 outer_decimation_m=0.5 inner_level_m=0"
        + " allowed_rise_m=1.25 basin_area_m2=400000 high_water_h=40 high_water_peak_h=2";

    private static readonly Assessor Default = new(new());

    public static Assessment Assess(string cells, MethodSettings? settings = null, string id = "1") =>
        (settings is null ? Default : new Assessor(settings)).Assess(Records.Of(cells, id));

    public static CheckResult Of(CheckKind kind, string cells, MethodSettings? settings = null) =>
        Assess(cells, settings).Check(kind);

    public static CheckResult Check(this Assessment assessment, CheckKind kind) =>
        Assert.Single(assessment.Full!.Checks, check => check.Kind == kind);

    public static string[] Names(this ushort[] columnIds) => [.. columnIds.Select(id => Columns.ById(id).Name)];

    public static double Get(this CheckResult check, FigureKind kind) => Assert.NotNull(check.Figure(kind));
}
