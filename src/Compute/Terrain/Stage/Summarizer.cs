using System.Text;
using RiskPipeline.Compute.Terrain.Catchments;
using RiskPipeline.Compute.Terrain.Records;
using RiskPipeline.Compute.Terrain.Tiles;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage.Sorting;
using RiskPipeline.Storage.Work;
using static System.FormattableString;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Compute.Terrain.Stage;

/// <param name="SurveyKey">Of the tile's survey that it is from.</param>
[MemoryPackable]
internal sealed partial record KeyedSurvey(string SurveyKey, Surveyed Surveyed);

/// <summary>
/// Brings the tiles' surveys into the order of the snapshot, after which nothing shows what the tiles were.
/// </summary>
internal sealed class Summarizer(Workspace workspace, TileWork work)
{
    private const int SortBufferBytes = 16 << 20;

    private readonly List<string> batchHashes = [];
    private readonly List<string> firstIds = [];
    private readonly Dictionary<string, int> culvertsWithMean = [];
    private readonly HashSet<string> twinIds = [];
    private int culverts;
    private int onGrid;
    private int atEdge;
    private int onFineCells;
    private int withFill;
    private int blurred;

    private bool ShowsFewFills => PositionChecks.AreFewFills(withFill, onFineCells);

    public WorkResult Run()
    {
        var suspected = new List<SuspectedCrossing>();
        var relief = new List<ReliefTile>();
        using var sorter = new ExternalSorter(SortBufferBytes);
        foreach (var (number, tile) in work.Solved.Plan.Tiles.Index())
        {
            var surveyKey = work.Solved.SurveyKey(number);
            var survey = workspace.Load<TileSurvey>(surveyKey);
            suspected.AddRange(survey.Suspected);
            foreach (var surveyed in survey.Culverts)
            {
                Count(surveyed);
                sorter.Add(
                    Encoding.UTF8.GetBytes(surveyed.Catchment.Id),
                    MemoryPackSerializer.Serialize(new KeyedSurvey(surveyKey, surveyed))
                );
            }

            relief.Add(new ReliefTile(tile.Column, tile.Row, work.Solved.RouteKeys(number).Relief));
        }

        StoreBatches(sorter.Sorted().Select(item => MemoryPackSerializer.Deserialize<KeyedSurvey>(item.Value.Span)!));
        string[] lakes = work.Grids.Lakes is null ? [] : [FloodColumns.LakePct.Name];
        var summary = new TerrainSummary
        {
            Frame = work.Grids.Frame,
            MeanNames = [.. work.Parameters.Names.Concat(lakes).Distinct()],
            BatchHashes = [.. batchHashes],
            FirstIds = [.. firstIds],
            Suspected = [.. suspected.OrderBy(crossing => (crossing.Inlet.Row, crossing.Inlet.Column))],
            TileCells = work.Lattice.TileCells,
            Relief = [.. relief],
            FinestReliefStep = work.FinestReliefStep,
        };
        return new WorkResult { Output = StoredForm.Pack(summary), Findings = [.. Findings()] };
    }

    private void Count(Surveyed surveyed)
    {
        twinIds.UnionWith(surveyed.Neighbours.Select(neighbour => neighbour.Id));
        if (surveyed is { NeedsFill: true, Catchment.Doubt: not PositionDoubt.Crowded and var doubt })
        {
            onFineCells++;
            withFill += doubt is null ? 1 : 0;
            blurred += doubt == PositionDoubt.Blurred ? 1 : 0;
        }
    }

    /// <summary>A twin may lie in any batch, so their sizes are read first.</summary>
    private Dictionary<string, TwinBarrel?> ReadTwins() =>
        (twinIds.Count > 0 ? workspace.ReadAll() : [])
            .Where(record => twinIds.Contains(record.Id))
            .ToDictionary(record => record.Id, TwinBarrel.Of);

    private Catchment Complete(Surveyed surveyed, CulvertRecord record, Dictionary<string, TwinBarrel?> twins)
    {
        var doubt = PositionChecks.Doubt(surveyed, record, work.Reach);
        return BarrelLevels.Apply(ShowsFewFills ? PositionChecks.AsCoarse(surveyed) : surveyed, record) with
        {
            Doubt = doubt,
            FlowSharePct =
                doubt == PositionDoubt.Crowded
                    ? null
                    : SharedStream.SharePct(record, surveyed.Neighbours, id => twins[id]),
        };
    }

    private void StoreBatches(IEnumerable<KeyedSurvey> inIdOrder)
    {
        var twins = ReadTwins();
        using var next = inIdOrder.GetEnumerator();
        var hasNext = next.MoveNext();
        for (var batch = 0; batch < workspace.BatchCount; batch++)
        {
            var records = workspace.ReadBatch(batch).ToList();
            var catchments = new List<Catchment>();
            List<string> ingredients = [$"{ShowsFewFills}"];
            foreach (var record in records)
            {
                if (hasNext && next.Current.Surveyed.Catchment.Id == record.Id)
                {
                    var catchment = Complete(next.Current.Surveyed, record, twins);
                    catchments.Add(catchment);
                    ingredients.Add($"{next.Current.SurveyKey} {catchment.Id} {catchment.Doubt}");
                    ingredients.Add(Invariant($"{catchment.FlowSharePct}"));
                    ingredients.Add(Invariant($"{catchment.CoverM} {catchment.SpillLevelM} {catchment.PondCurve}"));
                    hasNext = next.MoveNext();
                }
            }

            var key = Workspace.KeyOf("catchments", ingredients);
            firstIds.Add(records[0].Id);
            batchHashes.Add(workspace.Contents.Ensure(key, () => StoredForm.Pack(catchments.ToArray())));
            culverts += records.Count;
            onGrid += catchments.Count;
            atEdge += catchments.Count(catchment => catchment.IsAtEdge);
            foreach (var mean in catchments.SelectMany(catchment => catchment.Means))
            {
                culvertsWithMean[mean.Name] = culvertsWithMean.GetValueOrDefault(mean.Name) + 1;
            }
        }
    }

    private IEnumerable<Finding> Findings()
    {
        static Finding Warning(string grid, int count, int of, string english, string norwegian) =>
            Finding.OfFile(grid, Say($"{count} of {of} {english}", $"{count} av {of} {norwegian}"));

        var drainage = work.Grids.Drainage.Name;
        if (onGrid < culverts)
        {
            yield return Warning(
                drainage,
                culverts - onGrid,
                culverts,
                "culverts have no position on this grid, and get no catchment from it.",
                "stikkrenner har ingen posisjon på dette rasteret, og får ikke nedbørfelt fra det."
            );
        }

        if (blurred > 0)
        {
            yield return Warning(
                drainage,
                blurred,
                onFineCells,
                "culverts lie where the grid has no fine detail, as on water or where it was resampled. It is "
                    + "treated as coarse there, and passes none of them. Use a coarse model with its own cells.",
                "stikkrenner ligger der rasteret mangler fine detaljer, som på vann eller der det er resamplet. "
                    + "Det regnes som grovt der, og godkjenner ingen av dem. "
                    + "Bruk en grov modell med dens egne celler."
            );
        }

        if (ShowsFewFills)
        {
            yield return Warning(
                drainage,
                withFill,
                onFineCells,
                "culverts have a fill in sight. That is so few that the whole grid is treated as coarse, and gives "
                    + "no cover. Check the grid and the positions.",
                "stikkrenner har en synlig fylling. Det er så få at hele rasteret regnes som grovt, og ikke gir "
                    + "overdekning. Kontroller rasteret og posisjonene."
            );
        }

        if (atEdge > 0)
        {
            yield return Warning(
                drainage,
                atEdge,
                onGrid,
                "catchments reach the edge of the data. Their areas are lower "
                    + "bounds, which can fail a culvert but never pass it.",
                "nedbørfelt når kanten av dataene. Arealene er nedre grenser, som kan "
                    + "underkjenne en stikkrenne, men aldri godkjenne den."
            );
        }

        var means = work.Grids.Means.Select(grid => (grid.Name, Mean: grid.Role));
        if (work.Grids.LandCover is { } landCover)
        {
            means = means.Append((landCover.Name, TerrainColumns.LandCover[0].Column.Name));
        }

        foreach (var (grid, mean) in means)
        {
            if (onGrid - culvertsWithMean.GetValueOrDefault(mean) is var lacking and > 0)
            {
                yield return Warning(
                    grid,
                    lacking,
                    onGrid,
                    "catchments get no value from this grid: over half of each has no data, or impossible values.",
                    "nedbørfelt får ingen verdi fra dette rasteret: over halvparten av "
                        + "hvert felt mangler data eller har umulige verdier."
                );
            }
        }
    }
}
