using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>
/// Finds culverts for the rows whose id is no culvert's: by the id without its case and leading zeros, which
/// spreadsheets lose, and for a catchment by its outlet. Only these rows and the culverts near them are held in memory.
/// </summary>
internal sealed partial class UnmatchedRows(Intake intake, Func<RowGroup, bool> isCulvert)
{
    // The culverts' ids, by each loose id that a stray has.
    private readonly Dictionary<string, List<string>> namesakes = [];
    private readonly List<(string Id, Row Row)> placed = [];
    private readonly double reachM = intake.Settings.JoinDistanceM;

    /// <summary>
    /// The rows that found a culvert, by its id. All are reported, and the rest are counted as unmatched.
    /// </summary>
    public ILookup<string, Row> Place()
    {
        var hasAdditions = intake.Rows.Added(Role.Addition) + intake.Rows.Added(Role.Attachment) > 0;
        var strays = hasAdditions ? Strays().ToList() : [];
        FindNamesakes(strays);
        var culverts = CulvertsNearOutlets(strays);
        foreach (var stray in strays)
        {
            intake.Cancellation.ThrowIfCancellationRequested();
            var row = Row.Decode(stray.Bytes);
            var isExcluded = stray.Id.Length > 0 && intake.ExcludedIds.Contains(stray.Id);
            if (OnlyNamesakeOf(stray) is { } namesake)
            {
                JoinByName(row, namesake);
            }
            else if (row.Facts.HasOwnId)
            {
                intake.Orphans.Add(row.Facts.From);
            }
            else if (stray.Outlet is { } outlet && !isExcluded)
            {
                JoinByOutlet(row, culverts.Find(outlet, reachM));
            }
            else
            {
                Leave(row, WhyUnmatched(stray));
            }
        }

        return placed.ToLookup(one => one.Id, one => one.Row);
    }

    private static string Loosen(string id) => LeadingZeros().Replace(id.ToUpperInvariant(), "");

    [GeneratedRegex(@"(?<![0-9.,])0+(?=[0-9])|\s|(?<=^[0-9]+)[.,]0$")]
    private static partial Regex LeadingZeros();

    /// <summary>NaN for an area that is on record but unusable.</summary>
    private static double? AreaOf(Row row) =>
        row.Record.IsInvalid(FloodColumns.AreaKm2) ? double.NaN : row.Record.Number(FloodColumns.AreaKm2);

    private string? OnlyNamesakeOf(Stray stray) => namesakes.GetValueOrDefault(stray.LooseId) is [var id] ? id : null;

    private Phrase WhyUnmatched(Stray stray) =>
        stray switch
        {
            { Outlet: not null } => new(
                "the catchment's id matches no culvert in service, so it is not used",
                "nedbørfeltets id hører ikke til noen stikkrenne i drift, så feltet brukes ikke"
            ),
            _ when namesakes.GetValueOrDefault(stray.LooseId) is { Count: > 1 } => new(
                "the id matches no culvert exactly, and several if case and "
                    + "leading zeros are ignored; the row is not used",
                "id-en passer ikke nøyaktig til noen stikkrenne, men til flere når en ser bort fra "
                    + "store og små bokstaver og innledende nuller; raden brukes ikke"
            ),
            { Id: "" } => new(
                "the catchment has neither a culvert's id nor an outlet point, and matches no culvert",
                "nedbørfeltet har verken stikkrenne-id eller utløpspunkt, og kan ikke kobles til noen stikkrenne"
            ),
            _ => new(
                "the id matches no culvert, so the row is not used",
                "id-en hører ikke til noen stikkrenne, så raden brukes ikke"
            ),
        };

    private void Leave(Row row, Phrase cause)
    {
        intake.Report(row.Facts.From, row.Record.Id, null, Severity.Warning, cause);
        intake.Tally.Unmatched++;
    }

    private void JoinByName(Row row, string id)
    {
        placed.Add((id, row));

        // A record that its culvert names is joined exactly.
        if (!row.Facts.HasOwnId)
        {
            var message = Say(
                $"'{row.Record.Id}' was joined to this culvert, whose id differs only in case, spaces or leading zeros",
                $"«{row.Record.Id}» ble koblet til denne stikkrenna, siden id-ene bare skiller seg i "
                    + $"store og små bokstaver, mellomrom eller innledende nuller"
            );
            intake.Report(row.Facts.From, id, null, Severity.Warning, message);
        }
    }

    private void JoinByOutlet(Row row, List<(NearCulvert Culvert, double DistanceM)> near)
    {
        if (near is not [var (nearest, distanceM), ..])
        {
            var cause = Say(
                $"the catchment matches no culvert by id, and none lies within "
                    + $"{reachM} m of its outlet (input.join_distance_m)",
                $"nedbørfeltets id hører ikke til noen stikkrenne, og ingen ligger innenfor "
                    + $"{reachM} m fra utløpet (innstillingen input.join_distance_m)"
            );
            Leave(row, cause);
            return;
        }

        // With the same area it is the same catchment, and may add what the other row lacks.
        if (nearest.AreaKm2 is { } ownKm2 && ownKm2 != AreaOf(row))
        {
            var cause = Say(
                $"the catchment matches no culvert by id. The nearest, {nearest.Id} at "
                    + $"{distanceM:0} m, has one by its id, which is used",
                $"nedbørfeltets id hører ikke til noen stikkrenne. Den nærmeste, {nearest.Id}, ligger "
                    + $"{distanceM:0} m unna og har allerede et felt koblet på id, som brukes"
            );
            Leave(row, cause);
            return;
        }

        var doubt = near is [_, var (other, otherM)]
            ? Say(
                $". This is ambiguous: {other.Id} lies {otherM:0} m from it",
                $". Koblingen er usikker: {other.Id} ligger {otherM:0} m fra utløpet"
            )
            : Verbatim("");
        var message = Say(
            $"the catchment was joined by its outlet, {distanceM:0} m away{doubt}",
            $"nedbørfeltet ble koblet etter utløpspunktet, som ligger {distanceM:0} m unna{doubt}"
        );
        intake.Report(row.Facts.From, nearest.Id, null, Severity.Warning, message);
        placed.Add((nearest.Id, row));
    }

    private IEnumerable<RowGroup> Culverts() => intake.Rows.Groups(intake.Cancellation).Where(isCulvert);

    /// <summary>Without the own rows of closed culverts, which are counted as excluded.</summary>
    private IEnumerable<Stray> Strays() =>
        from rows in intake.Rows.Groups(intake.Cancellation)
        where !isCulvert(rows)
        from bytes in rows.Encoded()
        let row = Row.Decode(bytes)
        where row.Facts.Role != Role.Culvert
        let id = row.Record.Id
        let looseId = Loosen(row.Facts.HasOwnId ? intake.Orphans.ParentOf(id) : id)
        select new Stray(id, looseId, bytes, row.Facts.IsCatchment ? Positions.Of(row.Record) : null);

    private void FindNamesakes(List<Stray> strays)
    {
        foreach (var stray in strays.Where(stray => stray.LooseId.Length > 0))
        {
            namesakes.TryAdd(stray.LooseId, []);
        }

        foreach (var id in namesakes.Count == 0 ? [] : Culverts().Select(group => group.Id))
        {
            namesakes.GetValueOrDefault(Loosen(id))?.Add(id);
        }
    }

    private NearestCulverts CulvertsNearOutlets(List<Stray> strays)
    {
        var sideM = Math.Max(reachM, 1);
        var byName = strays.ToLookup(OnlyNamesakeOf);
        var cubes = byName[null]
            .Select(stray => stray.Outlet)
            .OfType<LatLon>()
            .Select(outlet => Cube.Of(outlet, sideM))
            .Distinct()
            .SelectMany(cube => cube.Around(1))
            .ToHashSet();
        List<NearCulvert> near = [];
        List<Row> rows = [];
        foreach (var group in cubes.Count == 0 ? [] : Culverts())
        {
            group.DecodeInto(rows);
            if (
                Merger.Locate(rows) is { Record: var record }
                && Positions.Of(record) is { } place
                && cubes.Contains(Cube.Of(place, sideM))
            )
            {
                var areas = rows.Concat(byName[record.Id].Select(stray => Row.Decode(stray.Bytes))).Select(AreaOf);
                near.Add(new(record.Id, place, areas.FirstOrDefault(area => area is not null)));
            }
        }

        return new(near);
    }

    private sealed record Stray(string Id, string LooseId, byte[] Bytes, LatLon? Outlet);
}
