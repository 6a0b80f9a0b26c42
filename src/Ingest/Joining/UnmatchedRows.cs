using System.Text;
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
    private readonly List<Stray> strays = [];
    private readonly Dictionary<string, Namesakes> namesakes = [];
    private readonly Dictionary<string, List<Row>> placed = [];
    private readonly double reachM = intake.Settings.JoinDistanceM;

    /// <summary>
    /// The rows that found a culvert, by its id. All are reported, and the rest are counted as unmatched.
    /// </summary>
    public Dictionary<string, List<Row>> Place()
    {
        if (intake.Rows.Added(Role.Addition) + intake.Rows.Added(Role.Attachment) > 0)
        {
            Collect();
        }

        FindNamesakes();
        var culverts = CulvertsNearOutlets();
        foreach (var stray in strays)
        {
            intake.Cancellation.ThrowIfCancellationRequested();
            var row = Row.Decode(stray.Bytes);
            if (row.Facts.HasOwnId)
            {
                PlaceChild(stray, row);
                continue;
            }

            var (id, message) = Outcome(stray, culverts);
            intake.Report(row.Facts.From, id ?? stray.Id, null, Severity.Warning, message);
            if (id is null)
            {
                intake.Tally.Unmatched++;
            }
            else
            {
                Add(id, row);
            }
        }

        return placed;
    }

    private static string Loosen(string id) => LeadingZeros().Replace(id.ToUpperInvariant(), "");

    [GeneratedRegex(@"(?<![0-9.,])0+(?=[0-9])|\s|(?<=^[0-9]+)[.,]0$")]
    private static partial Regex LeadingZeros();

    /// <summary>NaN for an area that is on record but unusable.</summary>
    private static double? AreaOf(Row row) =>
        row.Record.IsInvalid(FloodColumns.AreaKm2) ? double.NaN : row.Record.Number(FloodColumns.AreaKm2);

    private void Add(string id, Row row)
    {
        placed.TryAdd(id, []);
        placed[id].Add(row);
    }

    private void PlaceChild(Stray stray, Row row)
    {
        if (OnlyNamesakeOf(stray) is { } parent)
        {
            Add(parent, row);
        }
        else
        {
            intake.Orphans.Add(row.Facts.From);
        }
    }

    private string? OnlyNamesakeOf(Stray stray) =>
        namesakes.GetValueOrDefault(stray.LooseId) is { Count: 1 } found ? found.Id : null;

    private (string? Id, Phrase Message) Outcome(Stray stray, NearestCulverts culverts)
    {
        if (OnlyNamesakeOf(stray) is { } namesake)
        {
            return (
                namesake,
                Say(
                    $"'{stray.Id}' was joined to this culvert, whose id differs "
                        + $"only in case, spaces or leading zeros",
                    $"«{stray.Id}» ble koblet til denne stikkrenna, siden id-ene bare skiller seg i "
                        + $"store og små bokstaver, mellomrom eller innledende nuller"
                )
            );
        }

        if (stray.Outlet is { } outlet)
        {
            return stray.Id.Length > 0 && intake.ExcludedIds.Contains(stray.Id)
                ? (
                    null,
                    new Phrase(
                        "the catchment's id matches no culvert in service, so it is not used",
                        "nedbørfeltets id hører ikke til noen stikkrenne i drift, så feltet brukes ikke"
                    )
                )
                : ByOutlet(stray, culverts.Find(outlet, reachM));
        }

        if (namesakes.GetValueOrDefault(stray.LooseId) is { Count: > 1 })
        {
            return (
                null,
                new Phrase(
                    "the id matches no culvert exactly, and several if case and "
                        + "leading zeros are ignored; the row is not used",
                    "id-en passer ikke nøyaktig til noen stikkrenne, men til flere når en ser bort fra "
                        + "store og små bokstaver og innledende nuller; raden brukes ikke"
                )
            );
        }

        return stray.Id.Length == 0
            ? (
                null,
                new Phrase(
                    "the catchment has neither a culvert's id nor an outlet point, and matches no culvert",
                    "nedbørfeltet har verken stikkrenne-id eller utløpspunkt, "
                        + "og kan ikke kobles til noen stikkrenne"
                )
            )
            : (
                null,
                new Phrase(
                    "the id matches no culvert, so the row is not used",
                    "id-en hører ikke til noen stikkrenne, så raden brukes ikke"
                )
            );
    }

    private (string? Id, Phrase Message) ByOutlet(Stray stray, List<(NearCulvert Culvert, double DistanceM)> near)
    {
        if (near is not [var (nearest, distanceM), ..])
        {
            return (
                null,
                Say(
                    $"the catchment matches no culvert by id, and none lies within "
                        + $"{reachM} m of its outlet (input.join_distance_m)",
                    $"nedbørfeltets id hører ikke til noen stikkrenne, og ingen ligger innenfor "
                        + $"{reachM} m fra utløpet (innstillingen input.join_distance_m)"
                )
            );
        }

        // With the same area it is the same catchment, and may add what the other row lacks.
        if (nearest.AreaKm2 is { } ownKm2 && ownKm2 != stray.AreaKm2)
        {
            return (
                null,
                Say(
                    $"the catchment matches no culvert by id. The nearest, {nearest.Id} at "
                        + $"{distanceM:0} m, has one by its id, which is used",
                    $"nedbørfeltets id hører ikke til noen stikkrenne. Den nærmeste, {nearest.Id}, ligger "
                        + $"{distanceM:0} m unna og har allerede et felt koblet på id, som brukes"
                )
            );
        }

        var doubt = near is [_, var (other, otherM)]
            ? Say(
                $". This is ambiguous: {other.Id} lies {otherM:0} m from it",
                $". Koblingen er usikker: {other.Id} ligger {otherM:0} m fra utløpet"
            )
            : Verbatim("");
        return (
            nearest.Id,
            Say(
                $"the catchment was joined by its outlet, {distanceM:0} m away{doubt}",
                $"nedbørfeltet ble koblet etter utløpspunktet, som ligger {distanceM:0} m unna{doubt}"
            )
        );
    }

    private IEnumerable<RowGroup> Culverts() => intake.Rows.Groups(intake.Cancellation).Where(isCulvert);

    private void Collect()
    {
        foreach (var group in intake.Rows.Groups(intake.Cancellation).Where(group => !isCulvert(group)))
        {
            for (var i = 0; i < group.Count; i++)
            {
                // A culvert's own row is here only if the culvert is closed, and is then counted as excluded.
                if (Row.Decode(group[i]) is { Facts.Role: not Role.Culvert } row)
                {
                    var id = row.Record.Id;
                    var looseId = Loosen(row.Facts.HasOwnId ? intake.Orphans.ParentOf(id) : id);
                    var outlet = row.Facts.IsCatchment ? Positions.Of(row.Record) : null;
                    strays.Add(new Stray(id, looseId, group[i].ToArray(), outlet, AreaOf(row)));
                }
            }
        }
    }

    private void FindNamesakes()
    {
        foreach (var stray in strays.Where(stray => stray.LooseId.Length > 0))
        {
            namesakes.TryAdd(stray.LooseId, new("", 0));
        }

        foreach (var id in namesakes.Count == 0 ? [] : Culverts().Select(group => Encoding.UTF8.GetString(group.Key)))
        {
            var looseId = Loosen(id);
            if (namesakes.TryGetValue(looseId, out var found))
            {
                namesakes[looseId] = new(id, found.Count + 1);
            }
        }
    }

    private NearestCulverts CulvertsNearOutlets()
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
                var areas = rows.Select(AreaOf).Concat(byName[record.Id].Select(stray => stray.AreaKm2));
                near.Add(new(record.Id, place, areas.FirstOrDefault(area => area is not null)));
            }
        }

        return new(near);
    }

    private sealed record Stray(string Id, string LooseId, byte[] Bytes, LatLon? Outlet, double? AreaKm2);

    /// <param name="Id">That of the last of them.</param>
    private sealed record Namesakes(string Id, int Count);
}
