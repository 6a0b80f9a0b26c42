using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Model.Grids;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Finds a run's grids: those that the settings name, and terrain among the inputs.</summary>
internal sealed class GridIntake(Intake intake, IReadOnlyList<GridSettings> settings)
{
    private readonly List<FoundGrid> grids = [];
    private readonly List<LatLon> places = [];

    private TerrainFetch? fetch;

    /// <summary>Learns where a culvert lies, and hands it on.</summary>
    public CulvertRecord Note(CulvertRecord culvert)
    {
        if (Positions.Of(culvert) is { } place)
        {
            places.Add(place);
        }

        return culvert;
    }

    /// <summary>Takes the grids and their side files out of a run's inputs, and returns the rest.</summary>
    /// <exception cref="UnusableInputException">A grid cannot be used.</exception>
    public List<FoundFile> Take(List<FoundFile> inputs)
    {
        List<FoundFile> taken = [];
        if (settings.FirstOrDefault(grid => grid.ImageServer is not null) is { } fetched)
        {
            fetch = new TerrainFetch(fetched, intake.Report);
            taken.AddRange(Directory.Exists(fetched.Path) ? Folders.Expand([fetched.Path]).Where(GridTile.IsGrid) : []);
        }

        foreach (var named in settings.Where(grid => grid.ImageServer is null))
        {
            grids.Add(ReadNamed(named, taken));
        }

        List<FoundFile> Rest() => [.. inputs.ExceptBy(taken.Select(file => file.Path), file => file.Path)];
        var unnamed = Rest().FindAll(GridTile.IsGrid);
        taken.AddRange(unnamed);
        ReadTerrain(GridSideFiles.Without(unnamed, unnamed));
        foreach (var file in Rest())
        {
            if (OtherGridFormats.Advice(file) is { } advice)
            {
                intake.Refuse(file, advice);
                taken.Add(file);
            }
        }

        return GridSideFiles.Without(Rest(), taken);
    }

    /// <summary>Stores each grid's layout with the snapshot, once the culverts have been read.</summary>
    public async Task<List<FoundGrid>> StoreAsync()
    {
        if (fetch is not null && await fetch.RunAsync(places, intake.Cancellation) is { } terrain)
        {
            grids.Insert(0, terrain);
        }

        var hashed = grids.ConvertAll(grid => grid.Hashed(intake.Cancellation));
        hashed.ForEach(grid => intake.Sink.Attach(RunGrid.LayoutKey(grid.Role), grid.Layout.ToBytes()));
        return hashed;
    }

    /// <summary>What each grid was taken for and how it covers the culverts, once they have been read.</summary>
    public IReadOnlyList<CheckedGrid> Check()
    {
        var found = grids.ConvertAll(grid => GridCoverage.Of(grid, places));
        return fetch is null ? found : [fetch.Check(places), .. found];
    }

    private FoundGrid ReadNamed(GridSettings named, List<FoundFile> taken)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(named.Path));
        UnusableInputException Refusal(string cause) => new($"{name}, the grid for {named.Role}: {cause}.");
        var files = Path.Exists(named.Path)
            ? Folders.Expand([named.Path])
            : throw Refusal("there is no such file or folder");
        var gridFiles = files.FindAll(GridTile.IsGrid);
        if (gridFiles.Count == 0 && named.Role == GridRoles.Lakes)
        {
            var layer = files.FindAll(LakeOutlines.MayHold) is [var only]
                ? only
                : throw Refusal("it must be a grid, or one shapefile, GeoPackage or GeoJSON file");

            // A shapefile's other parts must not be read as a table.
            var stem = ShapefileParts.StemOf(layer.Path);
            var siblings = Folders.Expand(Directory.GetFiles(Path.GetDirectoryName(layer.Path)!));
            taken.AddRange([
                layer,
                .. siblings.Where(file => stem is not null && ShapefileParts.StemOf(file.Path) == stem),
            ]);
            return GridTile.Guard(layer.Name, () =>
                LakeOutlines.Read(name, named, intake.Open(layer.Name, layer.Path))
            );
        }

        taken.AddRange(gridFiles);
        var tiles = GridSideFiles.Without(gridFiles, gridFiles).ConvertAll(GridTile.Read);
        if (tiles.Count == 0)
        {
            var advice = files.Select(OtherGridFormats.Advice).FirstOrDefault(found => found is not null);
            throw Refusal(advice?.English ?? "no GeoTIFF or ESRI ASCII grid is there");
        }

        return new GridAssembly(named, intake).Assemble(name, tiles);
    }

    /// <summary>The file's name, or that of the folder that holds all the tiles.</summary>
    private static string NameOf(List<GridTile> tiles)
    {
        if (tiles is [var only])
        {
            return only.Name;
        }

        var folders = tiles.Select(tile => Path.GetDirectoryName(tile.Name)).Distinct().ToList();
        return folders is [{ Length: > 0 } folder]
            ? folder.Replace('\\', '/')
            : $"{tiles[0].Name} and {tiles.Count - 1} more";
    }

    private void ReadTerrain(List<FoundFile> files)
    {
        if (settings.FirstOrDefault(grid => GridRoles.IsDrainage(grid.Role)) is { } named)
        {
            files.ForEach(file => intake.Skip(file.Name, WhyNoRole(named)));
            return;
        }

        List<GridTile> tiles = [];
        foreach (var tile in files.Select(GridTile.Read))
        {
            intake.Cancellation.ThrowIfCancellationRequested();
            if (HeightRecognition.WhyNotHeights(tile) is { } cause)
            {
                intake.Refuse(tile.File, cause);
            }
            else
            {
                tiles.Add(tile);
            }
        }

        if (tiles.Count > 0)
        {
            var terrain = new GridSettings { Role = GridRoles.Terrain, Path = "" };
            grids.Insert(0, new GridAssembly(terrain, intake).Assemble(NameOf(tiles), tiles));
        }
    }

    private static Phrase WhyNoRole(GridSettings named)
    {
        Phrase role =
            named.Role == GridRoles.Terrain ? new("terrain", "terreng") : new("flow directions", "strømretninger");
        return Say(
            $"the settings name another grid for {role}, and give this one no role",
            $"innstillingene oppgir et annet raster for {role}, og gir ikke dette noen rolle"
        );
    }
}
