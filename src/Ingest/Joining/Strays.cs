using System.Text;
using System.Text.RegularExpressions;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Geography.Systems;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Joining;

/// <summary>
/// Finds culverts for the rows whose id is no culvert's: by the id without its case and leading zeros, which
/// spreadsheets lose, and for a catchment by its outlet. Only these rows are held in memory; the culverts stream past
/// them.
/// </summary>
internal sealed partial class Strays(Intake intake, Func<RowGroup, bool> isCulvert)
{
    private readonly List<Stray> strays = [];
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

        MatchIds();
        MatchOutlets();
        Dictionary<string, List<Row>> placed = [];
        foreach (var stray in strays)
        {
            var row = Row.Decode(stray.Bytes);
            var (id, message) = Outcome(stray);
            intake.Report(row.Facts.From, id ?? stray.Id, null, Severity.Warning, message);
            if (id is null)
            {
                intake.Tally.Unmatched++;
            }
            else
            {
                placed.TryAdd(id, []);
                placed[id].Add(row);
            }
        }

        return placed;
    }

    private static string Loosen(string id) => LeadingZeros().Replace(id.ToUpperInvariant(), "");

    [GeneratedRegex(@"(?<![0-9.,])0+(?=[0-9])|\s|(?<=^[0-9]+)[.,]0$")]
    private static partial Regex LeadingZeros();

    private (string? Id, string Message) Outcome(Stray stray) =>
        stray switch
        {
            { Namesakes: 1 } => (
                stray.Namesake,
                $"'{stray.Id}' was joined to this culvert, whose id differs only in case, spaces or leading zeros"
            ),
            { Nearest: var (id, distanceM), Next: var (other, otherM) } => (
                id,
                Invariant(
                    $"the catchment was joined by its outlet, {distanceM:0} m away. This is ambiguous: {other} lies {otherM:0} m from it"
                )
            ),
            { Nearest: var (id, distanceM) } => (
                id,
                Invariant($"the catchment was joined by its outlet, {distanceM:0} m away")
            ),
            { Outlet: not null } => (
                null,
                Invariant(
                    $"the catchment matches no culvert by id, and none lies within {reachM} m of its outlet (input.join_distance_m)"
                )
            ),
            { Namesakes: > 1 } => (
                null,
                "the id matches no culvert exactly, and several if case and leading zeros are ignored; the row is not used"
            ),
            { Id: "" } => (null, "the catchment has neither a culvert_id nor an outlet point, and matches no culvert"),
            _ => (null, "the id matches no culvert, so the row is not used"),
        };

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
                    strays.Add(
                        new Stray(
                            row.Record.Id,
                            group[i].ToArray(),
                            row.Facts.IsCatchment ? Positions.Of(row.Record) : null
                        )
                    );
                }
            }
        }
    }

    private void MatchIds()
    {
        var byId = strays.Where(stray => stray.Id.Length > 0).ToLookup(stray => Loosen(stray.Id));
        foreach (var id in byId.Count == 0 ? [] : Culverts().Select(group => Encoding.UTF8.GetString(group.Key)))
        {
            foreach (var stray in byId[Loosen(id)])
            {
                (stray.Namesake, stray.Namesakes) = (id, stray.Namesakes + 1);
            }
        }
    }

    private void MatchOutlets()
    {
        // Each outlet is entered in its own cube and those around it, so that a culvert looks in one.
        var cubes = strays
            .Where(stray => stray.Outlet is not null)
            .SelectMany(stray => Around(Cube(stray.Outlet!.Value)).Select(cube => (Cube: cube, Stray: stray)))
            .ToLookup(pair => pair.Cube, pair => pair.Stray);
        List<Row> rows = [];
        foreach (var group in cubes.Count == 0 ? [] : Culverts())
        {
            group.DecodeInto(rows);
            if (Merger.Locate(rows) is { Record: var record } && Positions.Of(record) is { } place)
            {
                foreach (var stray in cubes[Cube(place)])
                {
                    stray.Consider(record.Id, place.DistanceM(stray.Outlet!.Value), reachM);
                }
            }
        }
    }

    private (int X, int Y, int Z) Cube(LatLon place)
    {
        var ((x, y, z), sideM) = (place.InSpace(), Math.Max(reachM, 1));
        return ((int)Math.Floor(x / sideM), (int)Math.Floor(y / sideM), (int)Math.Floor(z / sideM));
    }

    private static IEnumerable<(int X, int Y, int Z)> Around((int X, int Y, int Z) cube) =>
        Enumerable.Range(0, 27).Select(i => (cube.X + (i % 3) - 1, cube.Y + (i / 3 % 3) - 1, cube.Z + (i / 9) - 1));

    private sealed record Stray(string Id, byte[] Bytes, LatLon? Outlet)
    {
        public string? Namesake { get; set; }

        public int Namesakes { get; set; }

        public (string Id, double DistanceM)? Nearest { get; private set; }

        public (string Id, double DistanceM)? Next { get; private set; }

        /// <summary>Culverts come in the order of their ids, so the first wins a tie.</summary>
        public void Consider(string id, double distanceM, double reachM)
        {
            if (distanceM <= reachM && !(distanceM >= Next?.DistanceM))
            {
                (string, double)? found = (id, distanceM);
                (Nearest, Next) = distanceM >= Nearest?.DistanceM ? (Nearest, found) : (found, Nearest);
            }
        }
    }
}
