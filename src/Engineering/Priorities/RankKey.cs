using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Culverts;

namespace RiskPipeline.Engineering.Priorities;

public enum RankBy
{
    Priority,

    /// <summary>The largest expected annual loss first, then the culverts with none by priority.</summary>
    Loss,
}

/// <summary>
/// The order of the list, as bytes that sort into it. A list of any length can then be sorted on disk.
/// </summary>
public static class RankKey
{
    public static void Write(Assessment assessment, RankBy rankBy, IBufferWriter<byte> key)
    {
        if (rankBy == RankBy.Loss)
        {
            Write(-assessment.Full?.Loss?.ExpectedAnnualLoss, key);
        }

        var figure = Figure(assessment);
        key.Write([(byte)assessment.Verdict.Priority]);
        Write(figure, key);
        if (figure is null)
        {
            key.Write([Importance(assessment.Site)]);
            Write(-assessment.Site.Aadt, key);
            Write(assessment.Core.CriticalAreaKm2, key);
        }

        Encoding.UTF8.GetBytes(assessment.Site.Id, key);
    }

    private static double? Figure(Assessment assessment) =>
        assessment.Verdict switch
        {
            { Reason: Reason.Collapsed or Reason.FullyBlocked } => 0,
            { Priority: <= Priority.Plan } => assessment.Core.CapacityRatio,
            { Priority: Priority.Survey } => null,
            _ => assessment.Core.Design.AcceptableBlockageFloodPct,
        };

    /// <summary>Rail, then the road category that opens the route's name: E6, EV6, Rv 3, FV885, KV1046.</summary>
    private static byte Importance(Site site)
    {
        if (site.Network == Network.Rail)
        {
            return 0;
        }

        var route = site.Route.AsSpan();
        var category = route.Length > 1 ? "ERFK".IndexOf(char.ToUpperInvariant(route[0])) : -1;
        return (byte)(category >= 0 && route[1..].TrimStart("Vv. ") is [>= '0' and <= '9', ..] ? 1 + category : 5);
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
