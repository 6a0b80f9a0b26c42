using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Compute.Terrain.Records;

/// <summary>What an engineer should look at: where the terrain is unsure, and where it contradicts a record.</summary>
internal static class Doubts
{
    private const double CoverToleranceM = 1;
    private const double LengthToleranceM = 10;

    /// <summary>No one builds an opening of a square metre for more.</summary>
    private const double MostKm2PerM2 = 25;

    public static IEnumerable<Finding> About(CulvertRecord record, Catchment catchment, string gridName) =>
        Stream(record, catchment)
            .Concat(Geometry(record, catchment))
            .Select(doubt => Finding.Of(gridName, null, record.Id, doubt.Column.Name, Severity.Warning, doubt.Text));

    private static IEnumerable<(Column Column, Phrase Text)> Stream(CulvertRecord record, Catchment catchment)
    {
        var areaKm2 = catchment.AreaKm2;
        if (record.Number(FloodColumns.AreaKm2) is { } recordedKm2)
        {
            var isExplainedByEdge = catchment.IsAtEdge && recordedKm2 > areaKm2;
            if (!DerivedEntries.AreSameStream(recordedKm2, areaKm2) && !isExplainedByEdge)
            {
                yield return Disagreement(FloodColumns.AreaKm2, recordedKm2, areaKm2);
            }

            yield break;
        }

        var isAllowance = UnseenDitches.SetTheRange(catchment);
        if (!DerivedEntries.AreSameStream(catchment.AreaLowKm2, isAllowance ? areaKm2 : catchment.AreaHighKm2))
        {
            var range = Say(
                $"{catchment.AreaLowKm2:0.####} to {catchment.AreaHighKm2:0.####} km²",
                $"fra {catchment.AreaLowKm2:0.####} til {catchment.AreaHighKm2:0.####} km²"
            );
            yield return (
                FloodColumns.AreaKm2,
                Say(
                    $"The streams near this position drain {range}. The one taken drains {areaKm2:0.####} km².",
                    $"Bekkene nær denne posisjonen har nedbørfelt {range}. " + $"Den valgte har {areaKm2:0.####} km²."
                )
            );
        }

        if (catchment.FlowSharePct is { } sharePct)
        {
            yield return (
                TerrainColumns.FlowSharePct,
                Say(
                    $"Another record lies beside this one. They are taken for barrels of one crossing, "
                        + $"and this one carries {sharePct:0} % of the flood. If they are the same barrel, remove one.",
                    $"En annen stikkrenne er registrert like ved. De regnes som løp i samme kryssing, "
                        + $"og denne fører {sharePct:0} % av flommen. Er de samme løp, fjern den ene."
                )
            );
        }

        if (!BridgeColumns.IsBridge(record) && OpeningM2(record) is { } openingM2 && areaKm2 > MostKm2PerM2 * openingM2)
        {
            yield return (
                FloodColumns.AreaKm2,
                Say(
                    $"The terrain sends {areaKm2:0.#} km² to an opening of about "
                        + $"{openingM2:0.##} m². Check the position and the size.",
                    $"Terrenget leder {areaKm2:0.#} km² til en åpning på om lag "
                        + $"{openingM2:0.##} m². Kontroller posisjonen og dimensjonen."
                )
            );
        }
    }

    private static IEnumerable<(Column Column, Phrase Text)> Geometry(CulvertRecord record, Catchment catchment)
    {
        if (Explain(catchment.Doubt) is { } doubt)
        {
            yield return (catchment.Doubt == PositionDoubt.NoFill ? CoreColumns.CoverM : CoreColumns.Lat, doubt);
        }

        if (Differ(record.Number(CoreColumns.CoverM), catchment.CoverM, CoverToleranceM) is var (cover, seenCover))
        {
            yield return Disagreement(CoreColumns.CoverM, cover, seenCover);
        }

        if (Differ(record.Number(CoreColumns.LengthM), catchment.LengthM, LengthToleranceM) is var (length, seenLength))
        {
            yield return Disagreement(CoreColumns.LengthM, length, seenLength);
        }
    }

    /// <summary>Blurred ground has one finding for the whole grid.</summary>
    private static Phrase? Explain(PositionDoubt? doubt) =>
        doubt switch
        {
            PositionDoubt.NoFill => new Phrase(
                "The terrain shows no fill here with a road's top and room for the barrel. "
                    + "The position may be wrong, or the terrain older than the road.",
                "Terrenget viser ingen fylling her med vegbane og plass til løpet. "
                    + "Posisjonen kan være feil, eller terrengmodellen eldre enn vegen."
            ),
            PositionDoubt.OffRoad => new Phrase(
                "The fill at this position belongs to no road of the road network. Check the position.",
                "Fyllingen på denne posisjonen hører ikke til noen veg i vegnettet. Kontroller posisjonen."
            ),
            PositionDoubt.Crowded => new Phrase(
                "Many culverts share this position, so it is probably not their own.",
                "Mange stikkrenner har denne posisjonen, så den er trolig ikke deres egen."
            ),
            _ => null,
        };

    /// <summary>
    /// The two values, where they differ by more than the tolerance and by more than half the smaller.
    /// </summary>
    private static (double Recorded, double Derived)? Differ(double? recorded, double? derived, double tolerance) =>
        (recorded, derived) is ({ } one, { } other)
        && Math.Abs(one - other) > Math.Max(tolerance, Math.Min(one, other) / 2)
            ? (one, other)
            : null;

    private static (Column Column, Phrase Text) Disagreement(Column column, double recorded, double derived) =>
        (
            column,
            Say(
                $"The record has {recorded:0.####} {column.Unit}, and the terrain gives "
                    + $"{derived:0.####} {column.Unit}. The recorded value is used.",
                $"Registrert verdi er {recorded:0.####} {column.Unit}, mens terrenget gir "
                    + $"{derived:0.####} {column.Unit}. Den registrerte verdien brukes."
            )
        );

    /// <summary>The rectangle around all barrels, which is near enough for a warning.</summary>
    private static double? OpeningM2(CulvertRecord record)
    {
        var heightM = BarrelLevels.HeightM(record);
        var barrels = (record.Number(CoreColumns.Barrels) ?? 1) + record.OtherBarrels.Count;
        return heightM * (record.Number(CoreColumns.WidthM) ?? heightM) * barrels;
    }
}
