namespace RiskPipeline.Compute.Methods.Embankments;

/// <summary>
/// From a route's target to one structure's requirement: P = P_max·ω·c/N (Rijkswaterstaat 2018, §2.6).
/// </summary>
internal static class Requirements
{
    private const int MostLengthEffect = 10;
    private const int StructuralLengthEffect = 3;

    /// <param name="counted">The route's structures that can fail in this way, where they have been counted.</param>
    public static double AnnualProbability(this RouteTarget target, RouteMechanism mechanism, int counted = 0) =>
        target.Share(mechanism)
        * (mechanism == RouteMechanism.Structural ? CollapseCredit(target.ReturnPeriodYr) : 1)
        / (target.ReturnPeriodYr * target.LengthEffect(mechanism, counted));

    public static double Share(this RouteTarget target, RouteMechanism mechanism) =>
        mechanism switch
        {
            RouteMechanism.NonClosure => target.NonClosureShare,
            RouteMechanism.Piping => target.PipingShare,
            RouteMechanism.Structural => target.StructuralShare,
            _ => target.OverflowShare,
        };

    /// <summary>
    /// Gates and piping are checked one culvert at a time, before a route is counted. Unless the owner gives a number
    /// they take the largest length effect, and keep it afterwards, so that the priority list and the route agree.
    /// </summary>
    public static double LengthEffect(this RouteTarget target, RouteMechanism mechanism, int counted) =>
        mechanism switch
        {
            RouteMechanism.CrestHeight => target.CrestLengthEffect,
            RouteMechanism.Structural => StructuralLengthEffect,
            _ => Math.Min(
                MostLengthEffect,
                Math.Max(counted, target.Structures ?? (mechanism == RouteMechanism.Capacity ? 1 : MostLengthEffect))
            ),
        };

    /// <summary>
    /// Table 9: overflow usually comes before collapse. A target between two columns takes the smaller credit.
    /// </summary>
    private static int CollapseCredit(double returnPeriodYr) =>
        returnPeriodYr switch
        {
            < 100 => 1,
            100 => 7,
            <= 300 => 5,
            <= 1000 => 4,
            _ => 3,
        };
}
