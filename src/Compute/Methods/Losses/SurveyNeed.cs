namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>What a survey would have to bring back to settle a culvert's modes of grade E.</summary>
/// <param name="Collect">Column ids.</param>
/// <param name="Assumed">Ids of the columns that were assumed for <paramref name="AtStake"/>.</param>
public sealed record SurveyNeed(double AtStake, FailureMode[] Modes, ushort[] Collect, ushort[] Assumed)
{
    private static readonly ushort[] StakeColumns =
    [
        .. new[]
        {
            CoreColumns.HeightM,
            CoreColumns.CoverM,
            CoreColumns.LengthM,
            CoreColumns.Aadt,
            CoreColumns.DetourKm,
        }
            .Concat(LossColumns.All)
            .Select(column => column.Id),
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
        var assumed = new List<ushort>();
        foreach (var (mode, grade) in loss.Grades)
        {
            if (grade == Grade.E)
            {
                modes.Add(mode);
                Append(collect, Settling(mode, culvert, full.Checks));
            }
        }

        foreach (
            var id in loss.Scenarios.Length == 0
                ? loss.AssumedForStake
                : Array.ConvertAll(culvert.Assumed, assumption => assumption.ColumnId)
        )
        {
            Append(assumed, StakeColumns.Contains(id) ? [id] : []);
        }

        return new(loss.AtStake, [.. modes], [.. collect], [.. assumed]);
    }

    private static void Append(List<ushort> ids, ReadOnlySpan<ushort> more)
    {
        foreach (var id in more)
        {
            if (!ids.Contains(id))
            {
                ids.Add(id);
            }
        }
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
            FailureMode.Blockage or FailureMode.Slide => culvert.Full!.Loss!.Grades.Contains(
                new(FailureMode.Slide, Grade.E)
            )
                ? [CoreColumns.ExposedTo.Id]
                : [],
            FailureMode.OutletScour => Find(checks, CheckKind.OutletScour) is { Missing.Length: > 0 } scour
                ? scour.Missing
                : [EmbankmentColumns.Lining.Id],
            FailureMode.Piping => Find(checks, CheckKind.Lane) switch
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

    private static CheckResult? Find(CheckResult[] checks, CheckKind kind) =>
        Array.Find(checks, check => check.Kind == kind);
}
