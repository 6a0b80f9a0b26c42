using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

public enum RankBy
{
    Priority,

    /// <summary>The largest expected annual loss first, then the culverts with none by priority.</summary>
    Loss,

    /// <summary>By priority, then by expected annual loss. Culverts with no loss follow by what is at stake.</summary>
    Risk,
}

/// <summary>
/// The order of the list, as bytes that sort into it. A list of any length can then be sorted on disk.
/// </summary>
public static class RankKey
{
    /// <summary>An exposure on record brings a survey forward, but not past one with far more at stake.</summary>
    private const double ExposedWeight = 4;

    public static void Write(Assessment assessment, RankBy rankBy, IBufferWriter<byte> key)
    {
        if (rankBy == RankBy.Loss)
        {
            Write(-assessment.Full?.Loss?.ExpectedAnnualLoss, key);
        }

        if (rankBy == RankBy.Risk)
        {
            WriteRisk(assessment, key);
        }

        var figure = Figure(assessment);
        key.Write([(byte)assessment.Verdict.Priority]);
        Write(figure, key);
        if (figure is null)
        {
            key.Write([(byte)(IsExposedAndUnassessed(assessment) ? 0 : 1)]);
            key.Write([Importance(assessment.Site)]);
            Write(-assessment.Site.Aadt, key);
            Write(assessment.Core.CriticalAreaKm2, key);
        }

        Encoding.UTF8.GetBytes(assessment.Site.Id, key);
    }

    /// <summary>
    /// A culvert on watch with no loss stands among those to survey, so that a note about a forest road does not come
    /// before an unknown culvert under a motorway. A screening has no losses, and keeps the order of its priorities.
    /// </summary>
    private static void WriteRisk(Assessment assessment, IBufferWriter<byte> key)
    {
        var priority = assessment.Verdict.Priority;
        var loss = assessment.Full?.Loss;
        var isUnpricedWatch = priority == Priority.Watch && loss is { ExpectedAnnualLoss: null };
        var group = isUnpricedWatch ? Priority.Survey : priority;
        key.Write([(byte)group]);
        Write(group == Priority.Survey ? null : -loss?.ExpectedAnnualLoss, key);
        Write(-loss?.AtStake * (IsExposedAndUnassessed(assessment) ? ExposedWeight : 1), key);
    }

    private static bool IsExposedAndUnassessed(Assessment assessment) =>
        assessment.Verdict is { Priority: Priority.Survey, Reason: Reason.ExposedAndUnassessed };

    private static double? Figure(Assessment assessment) =>
        assessment.Verdict switch
        {
            { Reason: Reason.Collapsed or Reason.FullyBlocked } => 0,
            { Reason: Reason.TooBadToBeTrue } => null,
            { Priority: <= Priority.Plan } => assessment.Core.CapacityRatio,
            { Priority: Priority.Survey } => null,
            _ => assessment.Core.Design.AcceptableBlockageFloodPct,
        };

    /// <summary>Rail first, and then roads by their category.</summary>
    private static byte Importance(Site site)
    {
        if (site.Network == Network.Rail)
        {
            return 0;
        }

        // Private and forest roads rank with the roads of no known category.
        var category = RoadCategories.Of(site.Route) ?? RoadCategory.Private;
        return (byte)(1 + Math.Min((int)category, (int)RoadCategory.Private));
    }

    /// <summary>Ascending, with null last.</summary>
    private static void Write(double? value, IBufferWriter<byte> key)
    {
        // Adding zero turns -0 into 0. Flipping the sign bit, or every bit of a negative, makes the bits sort as the
        // numbers do.
        var bits = BitConverter.DoubleToUInt64Bits((value ?? double.PositiveInfinity) + 0.0);
        BinaryPrimitives.WriteUInt64BigEndian(key.GetSpan(sizeof(ulong)), bits >> 63 == 0 ? bits | (1UL << 63) : ~bits);
        key.Advance(sizeof(ulong));
    }
}
