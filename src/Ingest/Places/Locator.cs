using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Places;

/// <summary>A geometry whose coordinate system is known.</summary>
/// <param name="Epsg">The code to record. Null where the source named no system, or one with no code.</param>
internal sealed record Located(Figure Figure, CoordinateSystem System, int? Epsg)
{
    public MapPoint Point { get; } = Figure.Middle();

    public LatLon Place => System.ToLatLon(Point);
}

/// <summary>Gives the records of one source their position. Where it gives none, it says why.</summary>
/// <param name="defaultEpsg">For coordinates whose source names no system.</param>
internal sealed class Locator(Draft draft, int defaultEpsg)
{
    // About a centimetre.
    private const int Decimals = 7;

    private static readonly DeclaredSystem Unreadable = new(null, "EPSG:?");

    private readonly Dictionary<int, DeclaredSystem> byCode = [];
    private (string Label, DeclaredSystem? System) lastNamed = ("", null);

    public DeclaredSystem Default { get; } = DeclaredSystem.FromEpsg(defaultEpsg);

    /// <summary>The system that the record's own columns name.</summary>
    public DeclaredSystem? Own
    {
        get
        {
            if (draft.Number(Epsg) is not { } number)
            {
                return draft.Mentions(Epsg) ? Unreadable : null;
            }

            var code = (int)number;
            return byCode.GetValueOrDefault(code) ?? (byCode[code] = DeclaredSystem.FromEpsg(code));
        }
    }

    /// <summary>A file mostly gives every record the same label, which is then read once.</summary>
    public DeclaredSystem? SystemNamed(string label)
    {
        lastNamed = label == lastNamed.Label ? lastNamed : (label, DeclaredSystem.FromLabel(label));
        return lastNamed.System;
    }

    public Located? Find(Rows row, int index, DeclaredSystem? declared) =>
        Find(row.Value(index) as Figure, row[index], declared);

    /// <param name="held">Null where the file holds the geometry as text.</param>
    /// <param name="isNorway">The northing or latitude is then the larger coordinate, whichever comes first.</param>
    public Located? Find(Figure? held, ReadOnlySpan<char> wkt, DeclaredSystem? declared, bool isNorway = false)
    {
        if ((held ?? Geometries.FromText(wkt)) is { IsBroken: false } figure)
        {
            var first = figure.Parts[0][0];
            return Find(isNorway && first.X > first.Y ? figure.WithAxesSwapped() : figure, declared);
        }

        if (!UserText.IsUnknown(wkt) && !wkt.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase))
        {
            draft.Warn(
                Lat,
                $"the geometry '{UserText.Shorten(wkt)}' cannot be read, and gives no position",
                $"geometrien «{UserText.Shorten(wkt)}» kan ikke leses, og gir ingen posisjon"
            );
        }

        return null;
    }

    public Located? Find(MapPoint point, DeclaredSystem? declared) => Find(Figure.At(point), declared);

    /// <summary>Makes this the record's position, in place of any that it has. Null changes nothing.</summary>
    public void Set(Located? located)
    {
        if (located is null)
        {
            return;
        }

        var ownCode = draft.Number(Epsg);
        draft.Remove(Lat, Lon, Easting, Northing);
        if (located.System.IsGeographic)
        {
            draft.Set(Lat, located.Place.Lat);
            draft.Set(Lon, located.Place.Lon);
            return;
        }

        SetDerived(located.Place);
        var isSystemKept = located.Epsg is { } code ? Epsg.Possible.Contains(code) : located.System == Default.System;
        if (ownCode != located.Epsg)
        {
            draft.Remove(Epsg);
        }

        if (isSystemKept && located.System.MetresPerUnit == 1 && Positions.FitsColumns(located.Point))
        {
            draft.Set(Easting, located.Point.X);
            draft.Set(Northing, located.Point.Y);
            if (located.Epsg is { } named && !draft.Mentions(Epsg))
            {
                draft.Set(Epsg, named);
            }
        }
    }

    /// <summary>Derives latitude and longitude from the record's easting and northing, if it has only those.</summary>
    public void Complete()
    {
        var hasDegrees = draft.Mentions(Lat) || draft.Mentions(Lon);
        var hasBrokenCode = draft.Mentions(Epsg) && draft.Number(Epsg) is null;
        if (hasDegrees || hasBrokenCode || draft.Number(Easting) is not { } x || draft.Number(Northing) is not { } y)
        {
            return;
        }

        var point = new MapPoint(x, y);
        var declared = Own ?? Default;
        if (declared.System is not { } system)
        {
            WarnNotUnderstood(declared);
        }
        else if (Positions.IsInDegrees(point) && !system.IsGeographic)
        {
            draft.Warn(
                Easting,
                "the easting and northing are too small for UTM, and give no "
                    + "position: put degrees under latitude and longitude",
                "øst- og nordverdien er for små til å være UTM, og gir ingen "
                    + "posisjon: før grader under breddegrad og lengdegrad"
            );
        }
        else if (system.Covers(point))
        {
            SetDerived(system.ToLatLon(point));
        }
        else
        {
            WarnOutside(point, declared);
        }
    }

    private Located? Find(Figure figure, DeclaredSystem? declared)
    {
        var point = figure.Middle();
        var isInDegrees = Positions.IsInDegrees(point);
        if (isInDegrees && declared is null or { System: not null })
        {
            return new(figure, declared?.System is { IsGeographic: true } own ? own : CoordinateSystem.Wgs84, null);
        }

        if ((declared ?? Default).System is not { } system)
        {
            WarnNotUnderstood(declared ?? Default);
            return null;
        }

        if (system.Covers(point))
        {
            return new(figure, system, declared?.Code);
        }

        // Surveyors in many countries call the northing x.
        if (system.Covers(new(point.Y, point.X)))
        {
            return new(figure.WithAxesSwapped(), system, declared?.Code);
        }

        WarnOutside(point, declared);
        return null;
    }

    private void SetDerived(LatLon place)
    {
        draft.Set(Lat, Math.Round(place.Lat, Decimals), Origin.Derived);
        draft.Set(Lon, Math.Round(place.Lon, Decimals), Origin.Derived);
    }

    private void WarnNotUnderstood(DeclaredSystem declared)
    {
        if (draft.IsFirstTime(Epsg, declared.Name))
        {
            draft.WarnOnce(
                Epsg,
                $"the coordinate system {declared.Name} is not understood, so its positions get no "
                    + $"latitude and longitude. Export the file in UTM or in degrees, on WGS 84, ETRS89 or NAD83",
                $"koordinatsystemet {declared.Name} er ukjent, så posisjonene får ikke bredde- og "
                    + $"lengdegrad. Eksporter filen i UTM eller i grader, med WGS 84, EUREF89 eller NAD83"
            );
        }
    }

    private void WarnOutside(MapPoint point, DeclaredSystem? declared)
    {
        var fault = declared is null
            ? new Phrase("are neither degrees nor UTM", "er verken grader eller UTM")
            : Say($"lie outside {declared.Name}", $"ligger utenfor {declared.Name}");
        draft.Warn(
            Lat,
            $"the coordinates {point.X} and {point.Y} {fault}, and give no position",
            $"koordinatene {point.X} og {point.Y} {fault}, og gir ingen posisjon"
        );
    }
}
