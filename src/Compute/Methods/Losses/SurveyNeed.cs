using RiskPipeline.Compute.Methods.Embankments;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>What a survey would have to bring back to settle a culvert's modes of grade E.</summary>
/// <param name="Collect">Column ids.</param>
/// <param name="Assumed">Ids of the columns that were assumed for <paramref name="AtStake"/>.</param>
public sealed record SurveyNeed(double AtStake, FailureMode[] Modes, ushort[] Collect, ushort[] Assumed)
{
    private static readonly HashSet<Column> OfStake =
    [
        CoreColumns.HeightM,
        CoreColumns.CoverM,
        CoreColumns.LengthM,
        CoreColumns.Aadt,
        CoreColumns.DetourKm,
        .. LossColumns.All,
    ];

    /// <summary>Null where no mode is graded E.</summary>
    public static SurveyNeed? Of(Assessment culvert)
    {
        if (culvert.Full is not { Loss: { } loss } full || !Array.Exists(loss.Grades, mode => mode.Grade == Grade.E))
        {
            return null;
        }

        var modes = new List<FailureMode>();
        var collect = new List<ushort>(culvert.Missing);
        foreach (var (mode, grade) in loss.Grades)
        {
            if (grade == Grade.E)
            {
                modes.Add(mode);
                collect.AddRange(Array.FindAll(Settling(mode, culvert, full.Checks), id => !collect.Contains(id)));
            }
        }

        var assumed = loss.Scenarios is []
            ? loss.AssumedForStake
            : Array.ConvertAll(culvert.Assumed, one => one.ColumnId);
        return new(
            loss.AtStake,
            [.. modes],
            [.. collect],
            Array.FindAll(assumed, id => OfStake.Contains(Columns.ById(id)))
        );
    }

    /// <summary>Besides what the priority itself misses.</summary>
    private static ushort[] Settling(FailureMode mode, Assessment culvert, CheckResult[] checks) =>
        mode switch
        {
            // What a bridge's water level and scour lack is among what its priority misses.
            FailureMode.Overtopping or FailureMode.FoundationScour when culvert.Kind == CrossingKind.Bridge => [],
            FailureMode.DeckSliding => [BridgeColumns.DeckMassKgM.Id, BridgeColumns.DeckVolumeM3M.Id],
            FailureMode.Overtopping => culvert.Site.HeightM is null || culvert.Caveats.HasFlag(Caveats.NoCover)
                ? [CoreColumns.CoverM.Id]
                : [],
            FailureMode.Blockage when !culvert.Full!.Loss!.Grades.Contains(new(FailureMode.Slide, Grade.E)) => [],
            FailureMode.Blockage or FailureMode.Slide => [CoreColumns.ExposedTo.Id],
            FailureMode.OutletScour => checks.Find(CheckKind.OutletScour) is { Missing.Length: > 0 } scour
                ? scour.Missing
                : [EmbankmentColumns.Lining.Id],
            FailureMode.Piping => checks.Find(CheckKind.Lane) switch
            {
                null => [EmbankmentColumns.Soil.Id],
                { Missing.Length: > 0 } lane => lane.Missing,
                _ =>
                [
                    EmbankmentColumns.GrainD70Mm.Id,
                    EmbankmentColumns.PermeabilityMS.Id,
                    EmbankmentColumns.AquiferM.Id,
                ],
            },
            _ => [CoreColumns.Condition.Id],
        };
}
