using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// Sums a tree into the expected damage in a year. Damage is linear in an outcome's figures, so only those are summed.
/// </summary>
internal struct Expectation : IBranchSink
{
    private double submergedH;
    private double property;
    private double elsewhere;
    private double callOuts;
    private double erodedM3;
    private double damagedShare;
    private double closedH;

    public double WashoutProbability { get; private set; }

    /// <summary>For any cause: deep water, repairs or a washout.</summary>
    public double ClosureProbability { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Branch branch, in FloodOutcome outcome)
    {
        var lost = branch.Probability * outcome.Chances.Any;
        var stands = branch.Probability - lost;
        WashoutProbability += lost;
        ClosureProbability += outcome.Overtopping.ClosedH > 0 ? branch.Probability : lost;
        submergedH += lost * outcome.SubmergedH;
        property += branch.Probability * outcome.Property;
        elsewhere += branch.Probability * outcome.Elsewhere;
        callOuts += stands * outcome.Overtopping.CallOuts;
        erodedM3 += stands * outcome.Overtopping.ErodedM3;
        damagedShare += stands * outcome.Overtopping.DamagedShare;
        closedH += stands * outcome.Overtopping.ClosedH;
    }

    public readonly Damage Damage(Stakes stakes) =>
        stakes
            .Standing(new(default, 0, property, new(callOuts, erodedM3, damagedShare, closedH + submergedH), elsewhere))
            .Plus(WashoutProbability, stakes.Lost(default));
}
