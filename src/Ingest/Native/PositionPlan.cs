using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Native;

/// <summary>
/// Chooses a row's position: its latitude and longitude, or else its geometry, or else its easting and northing, or
/// else its x and y. An index is -1 where the table has no such column.
/// </summary>
internal sealed record PositionPlan
{
    private const int NorwegianDefaultEpsg = 25_833;

    // No UTM zone reaches farther west. Eastings in NTM lie about 100,000.
    private const double LeastUtmEastingM = 160_000;

    /// <summary>The system that the file names for its geometry.</summary>
    public DeclaredSystem? Declared { get; init; }

    public required int Geometry { get; init; }

    public required (int X, int Y) Point { get; init; }

    public required (int Index, CellReader? Reader) East { get; init; }

    public required (int Index, CellReader? Reader) North { get; init; }

    public required (int Index, ZoneKind Kind) Zone { get; init; }

    /// <summary>The rows are culverts, so that a line is a barrel.</summary>
    public required bool HasBarrels { get; init; }

    public required bool IsInUsUnits { get; init; }

    public void Read(Rows row, Draft draft, Locator locator)
    {
        var named = Pair(row, East.Index, North.Index);
        var pair = named ?? Pair(row, Point.X, Point.Y);
        var hasDegrees = draft.Mentions(Lat) || draft.Mentions(Lon);
        var hasZone = pair is not { } point || Positions.IsInDegrees(point) || ReadZone(row, point, draft);

        // The middle of a catchment is not its outlet.
        var isCatchment = !HasBarrels && draft.Mentions(FloodColumns.AreaKm2);
        var isIgnored =
            row[Geometry].IsEmpty
            || (isCatchment && (pair is not null || Geometries.In(row, Geometry) is { IsArea: true }));
        var geometry = isIgnored ? null : locator.Find(row, Geometry, Declared ?? locator.Own);
        if (geometry is not null && HasBarrels && !IsBridge(draft))
        {
            LineMeasures.AddTo(draft, geometry);
        }

        if (hasDegrees)
        {
            WarnIfApart(draft, geometry);
            if (named is not { } given || Positions.FitsColumns(given))
            {
                ReadColumns(row, draft);
            }
        }
        else if (geometry is not null)
        {
            var columns = named is null
                ? new Phrase("x and y", "x og y")
                : new Phrase("the easting and northing", "øst- og nordverdien");
            WarnIfLeftOver(pair, columns, geometry, draft, locator);
            locator.Set(geometry);
        }
        else if (!hasZone)
        {
            draft.Warn(
                Epsg,
                "the zone column names no zone, so the easting and northing give no position",
                "sonekolonnen angir ingen sone, så øst- og nordverdien gir ingen posisjon"
            );
        }
        else
        {
            ReadPair(row, pair, isNamed: named is not null, draft, locator);
        }
    }

    private static MapPoint? Pair(Rows row, int xIndex, int yIndex) =>
        Coordinate(row, xIndex) is { } x && Coordinate(row, yIndex) is { } y ? new MapPoint(x, y) : null;

    // 563,880 is thousands. Only degrees are that small, and 10,425 could be such.
    private static double? Coordinate(Rows row, int index)
    {
        if (!Numeral.TryRead(row[index], out var numeral) || numeral.Length < row[index].Length)
        {
            return null;
        }

        var isGrouped = numeral is { IsAmbiguous: true, Value: > 180 } && !row.IsNumber(index);
        return isGrouped ? Math.Round(numeral.Value * 1000) : numeral.Value;
    }

    private static void WarnIfApart(Draft draft, Located? geometry)
    {
        if (geometry is not null && Positions.Of(draft) is { } own && !IsAt(geometry, own))
        {
            var apartM = (long)own.DistanceM(geometry.Place);
            draft.Warn(
                Lat,
                $"the latitude and longitude are used, but lie {apartM} m from the geometry",
                $"bredde- og lengdegraden brukes, men ligger {apartM} m fra geometrien"
            );
        }
    }

    private static bool IsAt(Located geometry, LatLon place) =>
        geometry.Place.DistanceM(place) <= Positions.SamePlaceM
        || geometry.Figure.Parts.Exists(part =>
            part.Exists(vertex => geometry.System.ToLatLon(vertex.Point).DistanceM(place) <= Positions.SamePlaceM)
        );

    private void WarnIfLeftOver(MapPoint? pair, Phrase columns, Located geometry, Draft draft, Locator locator)
    {
        if (pair is not { } point)
        {
            return;
        }

        bool Agrees(CoordinateSystem system) =>
            IsAt(geometry, system.ToLatLon(point)) || IsAt(geometry, system.ToLatLon(new(point.Y, point.X)));
        DeclaredSystem?[] named = [locator.Own, Declared, locator.Default];
        var agrees = named.Any(each => each?.System is { } system && Agrees(system)) || Agrees(CoordinateSystem.Wgs84);
        if (!agrees && draft.IsFirstTime(Easting, columns.English))
        {
            draft.WarnOnce(
                Easting,
                $"{columns} disagree with the geometry, which is used. They may be left over",
                $"{columns} stemmer ikke med geometrien, som brukes. De kan være utdaterte"
            );
        }
    }

    /// <returns>False where the table has a zone column, but this row names no system.</returns>
    private bool ReadZone(Rows row, MapPoint point, Draft draft)
    {
        if (Zone.Index < 0 || draft.Mentions(Epsg))
        {
            return true;
        }

        var isUnnamed = Zone.Kind == ZoneKind.Unnamed;
        var code = Zones.Epsg(Zone.Kind, row[Zone.Index], Math.Max(point.X, point.Y));
        if (code is null || (isUnnamed && Math.Min(point.X, point.Y) < LeastUtmEastingM))
        {
            return false;
        }

        if (isUnnamed)
        {
            draft.WarnOnce(
                Epsg,
                "the zone beside the coordinates was taken for a UTM zone",
                "sonen ved siden av koordinatene ble tolket som UTM-sone"
            );
        }

        draft.Set(Epsg, code.Value, isUnnamed ? Origin.Assumed : Origin.Derived);
        return true;
    }

    private void ReadPair(Rows row, MapPoint? pair, bool isNamed, Draft draft, Locator locator)
    {
        if (pair is not { } point)
        {
            ReadColumns(row, draft);
            return;
        }

        var own = locator.Own;
        var declared = own ?? (Declared is { System.IsGeographic: true } ? null : Declared);
        var isDefaultAbroad = IsInUsUnits && declared is null && locator.Default.Code == NorwegianDefaultEpsg;
        if (isDefaultAbroad && !Positions.IsInDegrees(point))
        {
            draft.WarnOnce(
                Epsg,
                "the table is in US units and names no coordinate system, so it gives no positions: set input.epsg",
                "tabellen har amerikanske enheter og oppgir ikke koordinatsystem, så den "
                    + "gir ingen posisjoner: bruk innstillingen input.epsg"
            );
            return;
        }

        // The columns are for metres in the range of UTM. Feet and web Mercator are read past them.
        var system = (declared ?? locator.Default).System;
        var isBeyondColumns =
            system is { IsGeographic: false }
            && (system.MetresPerUnit != 1 || (!Positions.FitsColumns(point) && system.Covers(point)));
        var isSystemOfLayer = own is null && declared is not null;
        if (isNamed && !isBeyondColumns && !isSystemOfLayer)
        {
            ReadColumns(row, draft);
        }
        else
        {
            locator.Set(locator.Find(point, declared));
        }
    }

    /// <summary>As <see cref="BridgeColumns.KindOf"/>. A bridge's line follows the road, and not the water.</summary>
    private static bool IsBridge(Draft draft) =>
        draft.Number(BridgeColumns.Kind) is { } kind
            ? kind == (int)CrossingKind.Bridge
            : draft.Mentions(BridgeColumns.OpeningM)
                || draft.Mentions(BridgeColumns.SoffitM)
                || draft.Mentions(BridgeColumns.BridgeLengthM);

    private void ReadColumns(Rows row, Draft draft)
    {
        East.Reader?.ReadAt(row, East.Index, draft);
        North.Reader?.ReadAt(row, North.Index, draft);
    }
}
