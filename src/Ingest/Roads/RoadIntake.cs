using RiskPipeline.Compute.Roads.Crossings;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Roads.Formats;
using RiskPipeline.Ingest.Roads.Osm;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Roads;

/// <summary>Gathers the road networks among the sources, and gives each culvert what they say of it.</summary>
internal sealed class RoadIntake(Intake intake, RoadSettings settings)
{
    private readonly RoadLines lines = new();
    private OsmNetwork? osm;
    private Source? firstWithLinks;
    private CulvertDetours? detours;

    /// <summary>Reads a file that is a road network. False for any other file.</summary>
    public bool TryRead(InputFile file)
    {
        if (OsmPbf.Fits(file.Head))
        {
            ReadOsm(new OsmPbf(file, intake.Cancellation), file);
            return true;
        }

        switch (file.HeadText)
        {
            case ['<', ..] and var head when OsmXml.Fits(head):
                ReadOsm(new OsmXml(file, intake), file);
                return true;
            case ['<', ..] and var head when NvdbNetworkGml.Fits(head):
                NvdbNetworkGml.Read(file, intake, lines);
                break;
            case ['{' or '[', ..] and var head when NvdbNetworkJson.Fits(head):
                NvdbNetworkJson.Read(file, head, intake, lines);
                break;
            default:
                return false;
        }

        NoteLinks();
        return true;
    }

    /// <summary>Reads a layer of roads, railways or streams. False for any other table.</summary>
    public bool TryRead(InputFile file, RawTable raw)
    {
        if (!raw.IsLayer || HeadedTable.Candidates(raw) is not [var table, ..])
        {
            return false;
        }

        string?[] mapped = [settings.Fields.Class, settings.Fields.FromNode];
        var kind = LayerKinds.Of(table, mapped.Any(heading => heading is not null && table.IndexOf(heading) >= 0));
        if (kind == LayerKind.Other)
        {
            return false;
        }

        new LineLayer(table, kind, new(intake.Begin(raw.Name, file), lines), settings.Fields).Read();
        NoteLinks();
        return true;
    }

    /// <summary>Called once all sources are read, and before they are joined.</summary>
    public void Build()
    {
        osm?.Finish();
        if (firstWithLinks is not { } source)
        {
            return;
        }

        var network = new RoadNetwork(lines, settings.JoinM);
        intake.Cancellation.ThrowIfCancellationRequested();
        var mapped = osm?.Culverts.OrderByDescending(culvert => culvert.Barrel.Length).DistinctBy(culvert => culvert.Id)
            ?? [];
        var hasInventory = intake.Rows.Added(Role.Culvert) + intake.Rows.Added(Role.Listing) > 0;
        Dictionary<string, Placement?> placements = [];
        if (hasInventory)
        {
            lines.Waterways.AddRange(
                mapped.Select(culvert => new Waterway(culvert.Barrel, CrossingEvidence.MappedCulvert))
            );
        }
        else
        {
            placements = mapped.ToDictionary(culvert => culvert.Id, culvert => culvert.Submit(network));
        }

        detours = new(network, lines.Waterways, settings, intake.Sink.Attach)
        {
            KnownPlacements = placements,
            From = new Provenance(intake.Sources.IndexOf(source), 0),
        };
    }

    public CulvertRecord AddTo(CulvertRecord culvert, List<Row> rows) =>
        detours?.AddTo(culvert, rows.Select(row => row.Facts.Road)) ?? culvert;

    /// <summary>Called after the last culvert.</summary>
    public void Finish()
    {
        foreach (var warning in detours?.Finish(hasOpenStreetMap: osm is not null) ?? [])
        {
            intake.Report(Finding.OfFile(firstWithLinks!.Name, warning));
        }
    }

    private void ReadOsm(IOsmFile osmFile, InputFile file)
    {
        var source = intake.Begin(file.Name, file);
        (osm ??= new(lines)).Read(osmFile, source);
        firstWithLinks ??= source;
    }

    private void NoteLinks() => firstWithLinks ??= lines.Links.Count > 0 ? intake.Sources[^1] : null;
}
