using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Roads.Formats;
using RiskPipeline.Ingest.Roads.Osm;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Terrain;

namespace RiskPipeline.Ingest.Roads;

/// <summary>
/// Stores the lines of the road files among the sources, for the road stage. A file that an earlier run has read is
/// not read again.
/// </summary>
/// <param name="contents">Null where nothing is stored.</param>
internal sealed class RoadIntake(Intake intake, RoadSettings settings, RunContents? contents)
{
    private readonly List<(Source Source, RoadFile Read)> files = [];

    /// <summary>Known once <see cref="Finish"/> is called.</summary>
    public bool HasRoads { get; private set; }

    /// <summary>Takes what an earlier run made of the same file, or else reads it. Only roads are remembered.</summary>
    /// <param name="name">That of the file, or of one of its layers.</param>
    /// <returns>What <paramref name="read"/> does, or the default if it is not called.</returns>
    public T? Remembering<T>(InputFile file, string name, Func<T> read)
    {
        if (contents is null || file.IsTooLarge)
        {
            return read();
        }

        var parts = file.WithCompanions();
        var key = RunContents.KeyOf(name, parts.Select(part => part.Sha256), intake.Settings, settings.Fields);
        var known = RoadPieces.UnpackJson<RoadFile[]>(contents.Find(key));
        if (known is not null && contents.TryKeep(known.SelectMany(earlier => earlier.Pieces)))
        {
            Array.ForEach(known, Repeat);
            return default;
        }

        var firstFile = files.Count;
        var others = OtherSources;
        var result = read();
        if (files.Count > firstFile && OtherSources == others && parts.TrueForAll(part => part.IsUnchanged))
        {
            contents.Add(key, RoadPieces.PackJson(files.Skip(firstFile).Select(road => road.Read)));
        }

        return result;
    }

    /// <summary>Reads a file that is a road network. False for any other file.</summary>
    public bool TryRead(InputFile file)
    {
        Action<LinkSource>? read = file.HeadText switch
        {
            _ when OsmPbf.Fits(file.Head) => lines => new OsmNetwork(lines).Read(new OsmPbf(file)),
            ['<', ..] and var head when OsmXml.Fits(head) => lines => new OsmNetwork(lines).Read(new OsmXml(file)),
            ['<', ..] and var head when NvdbNetworkGml.Fits(head) => lines => NvdbNetworkGml.Read(file, lines),
            ['{' or '[', ..] when NvdbNetworkJson.Fits(file) => lines => NvdbNetworkJson.Read(file, lines),
            _ => null,
        };
        if (read is not null)
        {
            Read(intake.Begin(file.Name, file), read);
        }

        return read is not null;
    }

    /// <summary>Reads a layer of roads, railways or streams. False for any other table.</summary>
    public bool TryRead(InputFile file, RawTable raw)
    {
        var before = files.Count;
        return raw.IsLayer && (Remembering(file, raw.Name, () => TryReadLayer(file, raw)) || files.Count > before);
    }

    /// <summary>Called once all sources are read, and before they are joined.</summary>
    public void Finish()
    {
        if (files.Find(file => file.Read.HasLinks || file.Read.Culverts is not null).Source is not { } first)
        {
            return;
        }

        HasRoads = true;
        var listsCulverts = intake.Rows.Added(Role.Culvert) + intake.Rows.Added(Role.Listing) == 0;
        var mapped = files
            .SelectMany(file => (file.Read.Culverts ?? []).Select(culvert => (file.Source, Culvert: culvert)))
            .OrderByDescending(found => found.Culvert.Vertices)
            .DistinctBy(found => found.Culvert.Id);
        foreach (var (source, culvert) in listsCulverts ? mapped : [])
        {
            culvert.Submit(source);
        }

        var hasOpenStreetMap = files.Exists(file => file.Read.Culverts is not null);
        List<string> pieces = [.. files.SelectMany(file => file.Read.Pieces)];
        var input = new RoadInput(pieces, settings, hasOpenStreetMap, listsCulverts) { File = first.Name };
        intake.Sink.Attach(RoadInput.Key, RoadPieces.PackJson(input));
    }

    /// <summary>The culvert with its place on NVDB's network, by which the road stage finds its road.</summary>
    public CulvertRecord AddTo(CulvertRecord culvert, List<Row> rows)
    {
        if (!HasRoads || culvert.Mentions(RoadColumns.LinkSequence))
        {
            return culvert;
        }

        // Of several versions, the newest has the place that counts.
        var facts = rows.Select(row => row.Facts)
            .Where(facts => facts.Road.Sequence != 0)
            .OrderBy(facts => -facts.Version)
            .FirstOrDefault();
        return facts.Road.Sequence == 0
            ? culvert
            : culvert.With(
                new Entry(RoadColumns.LinkSequence, facts.Road.Sequence, From: facts.From),
                new Entry(RoadColumns.LinkPosition, facts.Road.Position, From: facts.From)
            );
    }

    private int OtherSources => intake.Sources.Count + intake.Skipped.Count - files.Count;

    private bool TryReadLayer(InputFile file, RawTable raw)
    {
        if (HeadedTable.Candidates(raw) is not [var table, ..])
        {
            return false;
        }

        string?[] mapped = [settings.Fields.Class, settings.Fields.FromNode];
        var kind = LayerKinds.Of(table, mapped.Any(heading => heading is not null && table.IndexOf(heading) >= 0));
        if (kind != LayerKind.Other)
        {
            Read(intake.Begin(raw.Name, file), lines => new LineLayer(table, kind, lines, settings.Fields).Read());
        }

        return kind != LayerKind.Other;
    }

    private void Read(Source source, Action<LinkSource> read)
    {
        List<Finding> findings = [];
        var pieces = contents is null ? null : new PieceWriter<MapLine>(MapLine.PieceSize, StoredForm.Pack, contents);
        var lines = new LinkSource(source, line => pieces?.Add(line));
        intake.Reported += findings.Add;
        read(lines);
        intake.Reported -= findings.Add;
        var stored = pieces?.Finish() ?? [];
        files.Add((source, new(source.Summary, source.Columns, findings, stored, lines.HasLinks, lines.Culverts)));
    }

    private void Repeat(RoadFile earlier)
    {
        var source = intake.Begin(earlier.Summary);
        source.Columns.AddRange(earlier.Columns);
        earlier.Findings.ForEach(intake.Report);
        files.Add((source, earlier));
    }

    /// <summary>All that reading one road file or layer gave.</summary>
    /// <param name="Pieces">The hashes of its stored lines.</param>
    /// <param name="Culverts">Null unless it is from OpenStreetMap.</param>
    private sealed record RoadFile(
        SourceFile Summary,
        List<ColumnUse> Columns,
        List<Finding> Findings,
        List<string> Pieces,
        bool HasLinks,
        List<OsmCulvert>? Culverts
    );
}
