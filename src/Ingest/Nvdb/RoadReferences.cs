using System.Text.RegularExpressions;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Nvdb;

/// <param name="Section">Empty where the reference gives none.</param>
internal sealed record RoadReference(string Route, string Section, double? FromMetre, double? ToMetre);

/// <summary>Where an object lies on the road network, from short forms or from their parts.</summary>
internal static partial class RoadReferences
{
    public static List<RoadReference> Of(NvdbObject item)
    {
        List<RoadReference> references =
        [
            .. ShortForm()
                .Matches(item[NvdbField.Reference])
                .Select(match => match.Groups)
                .Select(parts =>
                    Make(
                        item,
                        parts["category"].Value,
                        parts["number"].Value,
                        parts["section"].Value,
                        Numeral.Parse(parts["from"].ValueSpan),
                        Numeral.Parse(parts["to"].ValueSpan)
                    )
                ),
        ];
        if (
            references.Count == 0
            && item[NvdbField.Category] is [var category, ..]
            && item.Whole(NvdbField.RoadNumber) is { } number
        )
        {
            var section =
                item.Whole(NvdbField.Parcel) is { } parcel ? $"HP{parcel}"
                : item.Whole(NvdbField.Section) is { } whole ? $"S{whole}D{item.Whole(NvdbField.Subsection) ?? 1}"
                : "";
            references.Add(
                Make(
                    item,
                    $"{category}",
                    $"{number}",
                    section,
                    item.Number(NvdbField.FromMetre),
                    item.Number(NvdbField.ToMetre)
                )
            );
        }

        return references;
    }

    /// <summary>
    /// Each stretch that the object covers: first those on link sequences, then those by road reference.
    /// </summary>
    public static IEnumerable<(RoadPoint From, RoadPoint To)> Extents(
        NvdbObject item,
        List<RoadReference> references,
        TrafficIndex index
    )
    {
        var links = Placement()
            .Matches(item[NvdbField.Placements])
            .Select(match => match.Groups)
            .Select(parts =>
                (
                    Sequence: Numeral.Parse(parts["sequence"].ValueSpan),
                    From: Numeral.Parse(parts["from"].ValueSpan),
                    To: Numeral.Parse(parts["to"].ValueSpan)
                )
            )
            .Append(
                (
                    Sequence: item.Number(NvdbField.Sequence),
                    From: item.Number(NvdbField.FromPosition),
                    To: item.Number(NvdbField.ToPosition)
                )
            );
        foreach (var link in links)
        {
            if (link is (> 0 and < 1e15 and var sequence, { } from, var to))
            {
                yield return (new((long)sequence, from, 0, 0), new((long)sequence, to ?? from, 0, 0));
            }
        }

        foreach (var reference in references)
        {
            if (
                reference is { Section.Length: > 0, FromMetre: { } from }
                && index.Section(reference.Section) is var section
            )
            {
                yield return (new(0, 0, section, (float)from), new(0, 0, section, (float)(reference.ToMetre ?? from)));
            }
        }
    }

    private static RoadReference Make(
        NvdbObject item,
        string category,
        string number,
        string section,
        double? from,
        double? to
    )
    {
        var route = $"{category.ToUpperInvariant()}V{number}";

        // Each municipality numbers its own roads, and its private and forest roads.
        var owner = route[0] is 'K' or 'P' or 'S' ? item.Whole(NvdbField.Municipality) : null;
        return new(
            route,
            section.Length == 0 ? "" : $"{owner} {route} {section.Replace(" ", "").ToUpperInvariant()}",
            from,
            to
        );
    }

    // "FV919 S1D1 m1326", or before 2020 "1103 Kv1746 hp2 m0-59".
    [GeneratedRegex(
        @"\b(?<category>[ERFKPS])[A-Z]? ?(?<number>[0-9]{1,6})\s+(?<section>S[0-9]+ ?D[0-9]+|hp ?[0-9]+)"
            + @"(?:\s+m ?(?<from>[0-9]+(?:\.[0-9]+)?)(?:-(?<to>[0-9]+(?:\.[0-9]+)?))?)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ShortForm();

    // "0.2-0.7@885802", or in 2018 "284179 0.0 1.0 WITH".
    [GeneratedRegex(
        @"(?<![0-9.])(?<from>[01](?:\.[0-9]+)?(?:[eE]-[0-9]+)?)(?:-(?<to>[01](?:\.[0-9]+)?(?:[eE]-[0-9]+)?))?@(?<sequence>[0-9]+)"
            + @"|(?<![0-9.])(?<sequence>[0-9]+) (?<from>[01]\.[0-9]+)(?: (?<to>[01]\.[0-9]+))?"
    )]
    private static partial Regex Placement();
}
