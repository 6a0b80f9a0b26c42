using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Roads;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>One file of lines that is being read. It says which of them cannot be used, and why.</summary>
internal sealed class LinkSource(Source source, RoadLines lines)
{
    private const int MostWarnings = 100;

    private int warnings;

    public Source Source => source;

    public RoadLines Lines => lines;

    public void Add(RoadLink link, List<Vertex> points, DeclaredSystem? declared)
    {
        if (points.Count < 2 || !lines.TryAdd(link, points, SystemOf(points[0], declared)))
        {
            WarnOfNoLine();
        }
    }

    public void AddWaterway(List<Vertex> points, DeclaredSystem? declared)
    {
        if (points.Count > 1 && lines.Keep(points, SystemOf(points[0], declared)) is { } vertices)
        {
            lines.Waterways.Add(new(vertices, CrossingEvidence.Stream));
        }
        else
        {
            WarnOfNoLine();
        }
    }

    public void WarnOfNoLine()
    {
        if (++warnings <= MostWarnings)
        {
            source.Draft.Warn(
                null,
                new Phrase(
                    "the geometry is not a line on the earth, and is left out of the network",
                    "geometrien er ikke en gyldig linje, og er utelatt fra vegnettet"
                )
            );
        }
        else if (warnings == MostWarnings + 1)
        {
            source.Draft.WarnOnce(
                null,
                Say(
                    $"more than {MostWarnings} lines are left out, and the rest are not listed",
                    $"mer enn {MostWarnings} linjer er utelatt, og resten listes ikke"
                )
            );
        }
    }

    /// <summary>Where the file names no system, small numbers are degrees and others follow the settings.</summary>
    public CoordinateSystem SystemOf(Vertex point, DeclaredSystem? declared)
    {
        if (declared is null && Positions.IsInDegrees(point.Point))
        {
            return CoordinateSystem.Wgs84;
        }

        declared ??= Default;
        return declared.System
            ?? throw new InvalidDataException($"its coordinate system, {declared.Name}, is not understood");
    }

    private DeclaredSystem Default => field ??= DeclaredSystem.FromEpsg(source.Intake.Settings.EpsgOfTables);
}
