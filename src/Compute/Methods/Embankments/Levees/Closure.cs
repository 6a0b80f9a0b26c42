using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Levees;

/// <summary>The probabilities that leave a gate open in a high water (Rijkswaterstaat 2018, §4).</summary>
/// <param name="IsPerBarrel">
/// Whether each barrel's gate fails by itself. An alarm that never comes leaves them all open.
/// </param>
internal readonly record struct Closure(double Open, double ClosingFails, double RecoveryFails, bool IsPerBarrel)
{
    private const double HoursPerYear = 8760;

    private static readonly Column[] Scores = [AlarmScore, MobilisationScore, OperationScore, TechnicalScore];

    public static Closure Read(CheckSheet sheet)
    {
        var gate = (GateKind)(int)sheet.Need(EmbankmentColumns.Gate);
        var recorded = sheet.Optional(ClosingFailureProbability)
            ?? (sheet.Record.Mentions(Scores) ? FromScores(Scores.Select(sheet.Need)) : null);
        if (recorded is null && gate == GateKind.Other)
        {
            sheet.Lack(ClosingFailureProbability);
        }

        // A gate with no operating cycle on record stands open.
        var open = sheet.Optional(YearlyOpenings) is { } openings
            ? OpenProbability(openings, sheet.Need(OpenH), sheet.Need(GateRepairH))
            : 1;
        return new Closure(
            open,
            recorded ?? sheet.Notes.Assume(ClosingFailureProbability, OfDevice(gate)),
            sheet.Or(RecoveryFailureProbability, 1),
            recorded is null
        );
    }

    /// <summary>§4.3.3. The expression can exceed 1, and the gate then counts as always open.</summary>
    public static double OpenProbability(double yearlyOpenings, double openH, double repairH) =>
        Math.Min(1, yearlyOpenings * (openH + repairH) / HoursPerYear);

    public static double FromScores(IEnumerable<double> scores) =>
        Math.Min(1, scores.Sum(score => Math.Pow(10, -score)));

    /// <summary>
    /// The annual probability of failure. Two or more open barrels count as all of them open, which is exact for two
    /// and safe for more.
    /// </summary>
    /// <param name="oneOpen">The annual probability of a high water that does harm through one barrel.</param>
    /// <param name="allOpen">The same, through them all.</param>
    public double AnnualProbability(int barrels, double oneOpen, double allOpen)
    {
        var one = IsPerBarrel ? barrels * ClosingFails * Math.Pow(1 - ClosingFails, barrels - 1) : 0;
        var more = IsPerBarrel
            ? Math.Min(1 - one, barrels * (barrels - 1) / 2.0 * ClosingFails * ClosingFails)
            : ClosingFails;
        return Open * RecoveryFails * ((one * oneOpen) + (more * allOpen));
    }

    /// <summary>
    /// Appendix B: the sum over the causes listed for each routinely operated device. With no gate, nothing ever
    /// closes.
    /// </summary>
    private static double OfDevice(GateKind gate) =>
        gate switch
        {
            GateKind.Flap or GateKind.Butterfly => 1e-5,
            GateKind.Guard => 1e-5 + 1e-3,
            GateKind.Slide => 1e-4 + 1e-5,
            GateKind.Lock => 3e-4,
            _ => 1,
        };
}
