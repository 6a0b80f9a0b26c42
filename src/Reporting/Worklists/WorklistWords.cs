using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Wording;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>What the work list tells a crew about one culvert.</summary>
internal static class WorklistWords
{
    /// <summary>A catchment or a flood is found at a desk, and an exposure alone needs no second look.</summary>
    public static bool NeedsVisit(Assessment culvert) =>
        culvert.Verdict.Remedy switch
        {
            Remedy.None => false,
            Remedy.Survey => culvert.Verdict.Priority < Priority.Survey
                || culvert.Override?.Replaced is not null
                || ToMeasure(culvert).Any(),
            Remedy.Inspect => culvert.Verdict.Reason != Reason.Exposed
                || culvert.Recommendation is not { IsDue: false },
            Remedy.Clean => true,
            _ => culvert.Recommendation is not null || culvert.Verdict.Priority < Priority.Watch,
        };

    /// <summary>What there is to do beside the action itself.</summary>
    public static IEnumerable<Phrase> Tasks(Assessment culvert, Remedy action, bool cleansToo)
    {
        if (cleansToo)
        {
            yield return new("Clean it at once", "Rensk den straks");
        }

        if (culvert.Verdict.Reason == Reason.TooBadToBeTrue)
        {
            yield return new(
                "Check that the catchment on its sheet drains here, and its size",
                "Kontroller at nedbørfeltet på arket renner hit, og dimensjonen"
            );
        }

        if (ToMeasure(culvert).ToList() is [_, ..] wanted)
        {
            yield return Phrases.Say($"Measure {Phrases.Listed(wanted)}", $"Mål {Phrases.Listed(wanted)}");
        }

        if (action == Remedy.Survey && culvert.Site.Exposures != Mechanisms.None)
        {
            yield return new("Look for blockage and damage", "Se etter tilstopping og skade");
        }

        if (action == Remedy.Protect && culvert.Failures is not null)
        {
            yield return Phrases.Say($"Then {ActionWords.CloseWatch}", $"Deretter: {ActionWords.CloseWatch}");
        }
    }

    /// <summary>With a new barrel's length and cover.</summary>
    public static Phrase? Section(Assessment culvert, Remedy action)
    {
        if (action != Remedy.Replace || culvert.Full?.Proposal is not { LengthM: { } lengthM } proposal)
        {
            return ActionWords.Section(culvert, action) ?? OfNoSize(culvert, action);
        }

        var words = ActionWords.Section(culvert, action)!.Value;
        var cover = proposal.CoverM is { } coverM
            ? Phrases.Say($", cover {coverM:0.##} m", $", overdekning {coverM:0.##} m")
            : Phrases.Verbatim("");
        return Phrases.Say($"{words}; length {lengthM:0.#} m{cover}", $"{words}; lengde {lengthM:0.#} m{cover}");
    }

    /// <summary>In millimetres, spelt as the crew is asked to spell a size.</summary>
    public static string? Size(Site site) =>
        site switch
        {
            { Shape: Shape.Pipe, HeightM: { } diameter } => Invariant($"Ø{1000 * diameter:0}"),
            { HeightM: { } height, WidthM: { } width } => Invariant($"{1000 * width:0}x{1000 * height:0}"),
            _ => null,
        };

    /// <summary>What was priced, which the action's word alone does not tell a builder.</summary>
    private static Phrase? OfNoSize(Assessment culvert, Remedy action) =>
        action switch
        {
            Remedy.ImproveInlet => new Phrase("a headwall with a bevelled edge", "frontmur med avfaset kant"),
            Remedy.Repair when culvert.Bridge is null && culvert.MeasureFor(action) is not null => new Phrase(
                "a lining in the barrel, without digging",
                "foring i løpet, uten graving"
            ),
            _ => null,
        };

    private static IEnumerable<Phrase> ToMeasure(Assessment culvert) =>
        WorklistForm.Measurable.Where(one => culvert.Missing.ContainsAny(one.ColumnIds)).Select(one => one.Name);
}
