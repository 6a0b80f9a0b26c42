using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Inputs.BridgeColumns;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.LossColumns;
using Materials = RiskPipeline.Model.Inputs.Material;
using Networks = RiskPipeline.Model.Inputs.Network;

namespace RiskPipeline.Ingest.Bridges;

/// <summary>
/// A structure of the US National Bridge Inventory, in the native table's terms. What only stands in for the thing that
/// a column means is marked as derived, so that the owner's own table can replace it.
/// </summary>
internal sealed class NbiStructure(NbiRow row, Source source)
{
    /// <summary>
    /// The inventory's 0 is a bypass on site, whereas a <c>detour_km</c> of 0 is no way round at all.
    /// </summary>
    private const double BypassKm = 0.1;

    private const int DeadEndKm = 199;

    /// <summary>Some states still write the older code for a dead end, 99 miles.</summary>
    private const int OlderDeadEndKm = 159;

    private const int CulvertType = 19;

    private readonly Draft draft = source.Draft;

    public void Read()
    {
        ReadPlace();
        ReadTraffic();
        ReadStructure();
        ReadState();
    }

    private void ReadPlace()
    {
        Read(NbiItem.Facility, Route);
        ReadUnlessZero(NbiItem.Kilopoint, ChainageKm);
        if (row.Code(NbiItem.State) is { } state && row.Code(NbiItem.County) is { } county)
        {
            draft.Set(Region, FormattableString.Invariant($"{state:00}{county:000}"));
        }

        if (row.Code(NbiItem.ServiceUnder) is >= 5 and <= 9)
        {
            draft.Set(PlaceColumns.Watercourse, 1);
        }
        else
        {
            var code = UserText.Shorten(row[NbiItem.ServiceUnder]);
            draft.Warn(
                PlaceColumns.Watercourse,
                $"item 42B is '{code}', so it is not known whether it crosses water",
                $"NBI-post 42B er «{code}», så det er ukjent om konstruksjonen krysser vann"
            );
        }

        var latCode = row[NbiItem.Latitude];
        var lonCode = row[NbiItem.Longitude];
        if (NbiPositions.Of(row.Code(NbiItem.State), latCode, lonCode) is var (lat, lon))
        {
            draft.Set(Lat, lat);
            draft.Set(Lon, lon);
        }
        else
        {
            var codes = UserText.Shorten($"{latCode}, {lonCode}");
            draft.Warn(
                Lat,
                $"items 16 and 17 are '{codes}', which is no place in its state, so it has no position",
                $"NBI-post 16 og 17 er «{codes}», som ikke er et sted i delstaten, så posisjonen mangler"
            );
        }
    }

    private void ReadTraffic()
    {
        draft.Set(CoreColumns.Network, (int)(row.Code(NbiItem.ServiceOn) == 2 ? Networks.Rail : Networks.Road));
        ReadUnlessZero(NbiItem.Traffic, Aadt);
        Read(NbiItem.Trucks, HeavyPct);
        Read(NbiItem.RoadClass, FunctionalClass);
        var detourKm = row.Number(NbiItem.Detour);
        if (detourKm == OlderDeadEndKm)
        {
            draft.WarnOnce(
                DetourKm,
                "a detour of 159 km was taken for the older code for a dead end, 99 miles",
                "en omkjøring på 159 km ble tolket som den eldre koden for blindveg, 99 engelske mil"
            );
        }

        if (detourKm is 0 or DeadEndKm or OlderDeadEndKm)
        {
            draft.Set(DetourKm, detourKm == 0 ? BypassKm : 0, Origin.Derived);
        }
        else
        {
            Read(NbiItem.Detour, DetourKm);
        }
    }

    private void ReadStructure()
    {
        var type = row.Code(NbiItem.Type);
        draft.Set(Kind, (int)(type == CulvertType ? CrossingKind.Culvert : CrossingKind.Bridge), Origin.Derived);
        if (MaterialOf(row.Code(NbiItem.MaterialKind)) is { } material)
        {
            draft.Set(CoreColumns.Material, (int)material, Origin.Derived);
        }

        // A culvert's span is not read as its width: with no height, it would be taken for a pipe that large.
        ReadUnlessZero(NbiItem.Length, BridgeLengthM);
        ReadUnlessZero(NbiItem.LongestSpan, LongestSpanM);
        var hasDeck = RoadWidthM.Possible.Contains(row.Number(NbiItem.DeckWidth) ?? 0);
        ReadUnlessZero(hasDeck ? NbiItem.DeckWidth : NbiItem.RoadWidth, RoadWidthM);
        draft.Mark(RoadWidthM, Origin.Derived);
        if (type == CulvertType)
        {
            ReadUnlessZero(NbiItem.MainSpans, Barrels);
            draft.Mark(Barrels, Origin.Derived);
            Read(NbiItem.Built, HistoryColumns.BuiltYear);
            return;
        }

        if (row.Code(NbiItem.MainSpans) == 1 && row.Code(NbiItem.ApproachSpans) == 0)
        {
            draft.Set(Piers, 0, Origin.Derived);
        }

        // A frame or an arch has no loose deck.
        if (type is 7 or 11 or 12)
        {
            draft.Set(DeckAnchored, 1, Origin.Derived);
        }

        // 99 is a skew that varies, and 90 is a square bridge that was measured from the road's own line.
        if (row.Code(NbiItem.Skew) is not (90 or 99))
        {
            Read(NbiItem.Skew, SkewDeg);
        }

        var isRebuilt = row.Number(NbiItem.Rebuilt) > row.Number(NbiItem.Built);
        var isRebuiltUnreadable = IsGiven(NbiItem.Rebuilt) && row.Code(NbiItem.Rebuilt) is null;
        ReadUnlessZero(isRebuilt || isRebuiltUnreadable ? NbiItem.Rebuilt : NbiItem.Built, BridgeYear);
        draft.Mark(BridgeYear, Origin.Derived);
    }

    private void ReadState()
    {
        ReadCode(row[NbiItem.Scour], ScourCode);
        ReadCode(row[NbiItem.Waterway], WaterwayCode);
        ReadCode(row[NbiItem.Channel], ChannelCode);
        ReadCondition([row[NbiItem.Substructure], row[NbiItem.CulvertCondition]]);

        // MMYY, which some files give without its leading zero.
        if (row.Code(NbiItem.InspectedIn) is >= 100 and < 1300 and var code)
        {
            var century = code % 100 < 70 ? 2000 : 1900;
            source.Read(Inspected, FormattableString.Invariant($"{century + (code % 100)}-{code / 100:00}-01"));
            draft.Mark(Inspected, Origin.Derived);
        }
        else if (IsGiven(NbiItem.InspectedIn))
        {
            draft.Invalid(
                Inspected,
                row[NbiItem.InspectedIn],
                "is not a month and year: write April 2024 as 0424",
                "er ikke måned og år: skriv april 2024 som 0424"
            );
        }

        if (row[NbiItem.Status] is "K" or "k")
        {
            draft.Warn(
                null,
                "it is closed to all traffic (item 41 is K), but its traffic is priced as recorded",
                "konstruksjonen er stengt for all trafikk (NBI-post 41 er K), men "
                    + "trafikken er priset slik den er registrert"
            );
        }
    }

    /// <summary>The worse of the ratings, which run from 9 for the best to 0 for a failed structure.</summary>
    private void ReadCondition(string[] ratings)
    {
        var given = Array.FindAll(ratings, rating => !IsNotApplicable(rating));
        if (Array.Find(given, rating => Numeral.Parse(rating) is not (>= 0 and <= 9)) is { } unreadable)
        {
            draft.Invalid(
                Condition,
                unreadable,
                "is not a condition rating, from 0 to 9 or N",
                "er ikke en tilstandskarakter, fra 0 til 9 eller N"
            );
        }
        else if (given.Min(rating => Numeral.Parse(rating)) is { } worst)
        {
            draft.Set(Condition, GradeOf(worst), Origin.Derived);
        }
    }

    private static int GradeOf(double rating) =>
        rating switch
        {
            >= 7 => 0,
            >= 5 => 1,
            >= 4 => 2,
            _ => 3,
        };

    private static Materials? MaterialOf(int? kind) =>
        kind switch
        {
            1 or 2 or 5 or 6 => Materials.Concrete,
            3 or 4 => Materials.Steel,
            7 => Materials.Wood,
            8 => Materials.Stone,
            _ => null,
        };

    private static bool IsNotApplicable(string code) => code is "N" or "n" || UserText.IsUnknown(code);

    private bool IsGiven(NbiItem item) => !IsNotApplicable(row[item]) && row.Number(item) != 0;

    private void ReadCode(string code, Column column)
    {
        if (!IsNotApplicable(code))
        {
            source.Read(column, code is ['0', var digit] ? digit.ToString() : code);
        }
    }

    /// <summary>The inventory writes 0 for a number that is not known.</summary>
    private void ReadUnlessZero(NbiItem item, Column column)
    {
        if (row.Number(item) != 0)
        {
            Read(item, column);
        }
    }

    private void Read(NbiItem item, Column column) => source.Read(column, row[item], row.IsNumber(item));
}
