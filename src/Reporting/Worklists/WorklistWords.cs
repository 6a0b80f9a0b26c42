using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Html;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>What the work list tells a crew about one culvert.</summary>
internal static class WorklistWords
{
    private static readonly Column[] SizeColumns = [CoreColumns.DiameterM, CoreColumns.HeightM, CoreColumns.WidthM];

    /// <summary>
    /// A survey that lacks only a catchment or a flood is done at a desk, and nothing is built for <c>watch</c>.
    /// </summary>
    public static bool NeedsVisit(Assessment culvert) =>
        culvert.Verdict.Remedy switch
        {
            Remedy.None => false,
            Remedy.Survey => culvert.Verdict.Priority < Priority.Survey || ToMeasure(culvert).Any(),
            Remedy.Protect or Remedy.Replace => culvert.Verdict.Priority < Priority.Watch,
            _ => true,
        };

    public static string Task(Assessment culvert, Language language)
    {
        var action = Labels.Of(culvert.Verdict.Remedy).In(language);
        var wanted = string.Join(", ", ToMeasure(culvert).Select(thing => thing.In(language)));
        if (wanted.Length == 0)
        {
            return action;
        }

        var measure = new Phrase($"Measure {wanted}", $"Mål {wanted}").In(language);
        return culvert.Verdict.Remedy == Remedy.Survey ? measure : $"{action}. {measure}";
    }

    /// <summary>In millimetres, spelt as the crew is asked to spell a size.</summary>
    public static string? Size(Site site) =>
        site switch
        {
            { Shape: Shape.Pipe, HeightM: { } diameter } => Invariant($"Ø{1000 * diameter:0}"),
            { HeightM: { } height, WidthM: { } width } => Invariant($"{1000 * width:0}x{1000 * height:0}"),
            _ => null,
        };

    public static Uri? Map(Site site) =>
        site is { Lat: { } lat, Lon: { } lon }
            ? new Uri(Invariant($"https://www.openstreetmap.org/?mlat={lat:F6}&mlon={lon:F6}&zoom=17"))
            : null;

    /// <summary>The position itself, which is of use on paper too.</summary>
    public static string Position(Site site) => Invariant($"{site.Lat:F5}, {site.Lon:F5}");

    private static IEnumerable<Phrase> ToMeasure(Assessment culvert)
    {
        if (SizeColumns.Any(column => culvert.Missing.Contains(column.Id)))
        {
            yield return new("size", "dimensjon");
        }

        if (culvert.Missing.Contains(CoreColumns.CoverM.Id))
        {
            yield return new("cover", "overdekning");
        }

        if (culvert.Missing.Contains(CoreColumns.BlockedInletPct.Id))
        {
            yield return new("blockage", "tilstopping");
        }
    }
}
