using RiskPipeline.Ingest.Cells;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Places;

/// <summary>A barrel's length, slope and bearing, from the line that was surveyed along it.</summary>
internal static class LineMeasures
{
    // A shorter line is a symbol, and a longer one is a ditch, a road or a drain with manholes.
    private static readonly Interval BarrelLengthM = new(2, 300);

    // Beyond this, one of the two heights is wrong.
    private const double SteepestSlope = 0.5;

    private static readonly Interval HeightOnLandM = new(-430, 9000);

    public static bool Gives(Column column) =>
        column == LengthM || column == Slope || column == PlaceColumns.BearingDeg;

    /// <summary>
    /// Fills in what the record lacks. A recorded value stands, with a warning if the line belies it.
    /// </summary>
    public static void AddTo(Draft draft, Located located)
    {
        if (located.Figure.Line is not { } line)
        {
            return;
        }

        // On the ground, since a map's metre may be longer: twice as long in web Mercator at 60° north.
        var places = line.ConvertAll(vertex => located.System.ToLatLon(vertex.Point));
        var runM = places.Zip(places.Skip(1), (from, to) => from.OffsetTo(to)).Sum(Length);
        var chord = places[0].OffsetTo(places[^1]);
        var isRing = Length(chord) < runM / 2;
        if (!BarrelLengthM.Contains(runM) || isRing)
        {
            return;
        }

        // Heights in a system of feet are in feet. Where the system is in degrees they are in metres.
        var fallM = Fall(line[0].Z, line[^1].Z) * (located.System.IsGeographic ? 1 : located.System.MetresPerUnit);
        var slope = fallM / runM is <= SteepestSlope and var ratio ? ratio : (double?)null;
        Offer(draft, LengthM, Math.Round(runM * double.Hypot(1, slope ?? 0), 2));
        if (slope is { } known)
        {
            Offer(draft, Slope, Math.Round(known, 4));
        }

        var bearingDeg = double.RadiansToDegrees(Math.Atan2(chord.EastM, chord.NorthM));
        Offer(draft, PlaceColumns.BearingDeg, Math.Round(Math.Round(bearingDeg + 360, 1) % 180, 1));
    }

    /// <summary>A finding's text if a recorded value is far from the line's, or else null.</summary>
    public static Phrase? Disagreement(Column column, double recorded, double derived)
    {
        var gap = Math.Abs(recorded - derived);
        var isLarge = column == LengthM && gap > Math.Max(3, 0.3 * recorded);
        isLarge |= column == Slope && gap > Math.Max(0.03, 0.5 * Math.Abs(recorded));
        return isLarge
            ? Say(
                $"the record says {recorded} {column.Unit}, which is used, but the line gives {derived}",
                $"registrert verdi er {recorded} {column.Unit} og brukes, men den innmålte linjen gir {derived}"
            )
            : null;
    }

    private static double Length((double EastM, double NorthM) offset) => double.Hypot(offset.EastM, offset.NorthM);

    /// <summary>
    /// Lines are drawn in either direction, so the higher end is taken for the inlet. Programs write 0 or -999999 for
    /// an unknown height, and one height for a whole line that was drawn on a map.
    /// </summary>
    private static double? Fall(double first, double last)
    {
        var areMeasured = first != 0 && last != 0 && HeightOnLandM.Contains(first) && HeightOnLandM.Contains(last);
        return areMeasured && first != last ? Math.Abs(first - last) : null;
    }

    private static void Offer(Draft draft, Column column, double derived)
    {
        if (!draft.Mentions(column))
        {
            draft.Set(column, derived, Origin.Derived);
        }
        else if (draft.Number(column) is { } recorded && Disagreement(column, recorded, derived) is { } message)
        {
            draft.Warn(column, message);
        }
    }
}
