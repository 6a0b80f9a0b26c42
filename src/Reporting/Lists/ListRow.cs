using System.Runtime.InteropServices;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Lists;

/// <summary>
/// A culvert at its place in the list. Its texts are made when first asked for, and shared by the writers.
/// </summary>
public sealed class ListRow(long rank, Assessment culvert, MethodSettings method, Language language)
{
    /// <summary>From 1.</summary>
    public long Rank => rank;

    public Assessment Culvert => culvert;

    /// <summary>Of the assessment. Null for a run of release 1.1 or earlier.</summary>
    public int? Year { get; init; }

    /// <summary>What the store knows its result by.</summary>
    internal long ResultId { get; init; }

    internal MethodSettings Method => method;

    internal Language Language => language;

    public string Reason => field ??= new Reasons(culvert, method, language).Sentence();

    /// <summary>Never before <see cref="Year"/>.</summary>
    public int? FirstYearMissed => culvert.Full?.FirstYearMissed is { } year ? Math.Max(year, Year ?? year) : null;

    public string Missing => Listings.Of(culvert.Missing);

    public string Assumed => field ??= Listings.Of(culvert.Assumed);

    public string Warnings =>
        field ??= string.Join(Listings.Separator, CollectionsMarshal.AsSpan(Wording.Warnings.Of(culvert, language)));

    public static ListRow Of(long rank, Assessment culvert, RunInputs run, Language language, long resultId = 0) =>
        new(rank, culvert, run.Method, language) { Year = run.Day?.Date.Year, ResultId = resultId };
}
