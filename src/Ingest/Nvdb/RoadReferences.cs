using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Nvdb;

/// <param name="Section">
/// Empty where the reference gives none. A side area or a junction's arm is one of its own.
/// </param>
/// <param name="FromMetre">Along the section.</param>
internal sealed record RoadReference(string Route, string Section, double? FromMetre, double? ToMetre)
{
    /// <summary>Along the main road, also for a place in a side area.</summary>
    public double? ChainageM { get; init; } = FromMetre;

    public bool IsUnbuilt => Route[1] != 'V';
}

/// <summary>Where an object lies on the road network, from short forms or from their parts.</summary>
internal static partial class RoadReferences
{
    public static List<RoadReference> Of(NvdbObject item)
    {
        var forms = ShortForm().Matches(item[NvdbField.Reference]);
        if (forms.Count > 0)
        {
            return [.. forms.Select(form => FromShortForm(item, form.Groups))];
        }

        var onSections = item.Stretches.Where(part =>
            part[NvdbField.Category].Length > 0 && SectionOf(part).Length > 0
        );
        return [.. onSections.DefaultIfEmpty(item).Select(part => FromParts(item, part)).OfType<RoadReference>()];
    }

    /// <summary>
    /// Each stretch that the object covers: first those on link sequences, then those by road reference.
    /// </summary>
    public static IEnumerable<RoadExtent> Extents(NvdbObject item, List<RoadReference> references, TrafficIndex index)
    {
        var shortForms =
            from match in Placement().Matches(item[NvdbField.Placements])
            select (Number(match.Groups["sequence"]), Number(match.Groups["from"]), Number(match.Groups["to"]));
        var parts =
            from part in item.Stretches.Append(item)
            select (
                part.Number(NvdbField.Sequence),
                part.Number(NvdbField.FromPosition),
                part.Number(NvdbField.ToPosition)
            );
        foreach (var link in shortForms.Concat(parts))
        {
            if (link is (>= 1 and < 1e15 and var sequence, { } from, var to))
            {
                yield return new(IsSection: false, (long)sequence, from, to ?? from);
            }
        }

        foreach (var reference in references)
        {
            if (reference is { Section.Length: > 0, FromMetre: { } from })
            {
                var section = index.Section(reference.Section);
                yield return new(IsSection: true, section, (float)from, (float)(reference.ToMetre ?? from));
            }
        }
    }

    private static double? Number(Group part) => Numeral.Parse(part.ValueSpan);

    private static string SectionOf(NvdbObject item)
    {
        if (item.Whole(NvdbField.Parcel) is { } parcel)
        {
            return $"HP{parcel}";
        }

        return item.Whole(NvdbField.Section) is { } whole ? $"S{whole}D{item.Whole(NvdbField.Subsection) ?? 1}" : "";
    }

    private static RoadReference? FromParts(NvdbObject item, NvdbObject part)
    {
        var phase = part[NvdbField.Phase] is [var letter] ? letter : 'V';
        var metres = (part.Number(NvdbField.FromMetre), part.Number(NvdbField.ToMetre));
        return part[NvdbField.Category] is [var category, ..] && part.Whole(NvdbField.RoadNumber) is { } number
            ? Make(item, $"{category}{phase}", $"{number}", SectionOf(part), metres)
            : null;
    }

    private static RoadReference FromShortForm(NvdbObject item, GroupCollection parts)
    {
        var road = parts["road"].Value;
        var number = parts["number"].Value;
        if (!parts["branch"].Success)
        {
            return Make(item, road, number, parts["section"].Value, (Number(parts["from"]), Number(parts["to"])));
        }

        var branch = $"{parts["section"]} m{parts["from"]} {parts["branch"]}";
        return Make(item, road, number, branch, (Number(parts["branchFrom"]), Number(parts["branchTo"]))) with
        {
            ChainageM = Number(parts["from"]),
        };
    }

    /// <param name="road">The category's letter, and the phase's if it is known.</param>
    private static RoadReference Make(
        NvdbObject item,
        string road,
        string number,
        string section,
        (double? From, double? To) metres
    )
    {
        // P is planned and A is being built. Before 2020, W and T were roads in temporary use, and G a cycle path.
        var phase = road is [_, var letter] ? char.ToUpperInvariant(letter) : 'V';
        var route = $"{char.ToUpperInvariant(road[0])}{(phase is 'P' or 'A' ? phase : 'V')}{number}";
        var kind = phase is 'W' or 'T' ? 'V' : phase;

        // Each municipality numbers its own roads, and its private and forest roads.
        var owner = route[0] is 'K' or 'P' or 'S' ? item.Whole(NvdbField.Municipality) : null;
        var key = $"{owner} {route} {kind} {section.Replace(" ", "").ToUpperInvariant()}";
        return new(route, section.Length == 0 ? "" : key, metres.From, metres.To);
    }

    // "FV919 S1D1 m1326", "EV6 S76D1 m1234 SD1 m45", or before 2020 "1103 Kv1746 hp2 m0-59".
    [GeneratedRegex(
        @"\b(?<road>[ERFKPS][A-Z]?) ?(?<number>[0-9]{1,6})\s+(?<section>S[0-9]+ ?D[0-9]+|hp ?[0-9]+)"
            + @"(?:\s+m ?(?<from>[0-9]+(?:\.[0-9]+)?)(?:-(?<to>[0-9]+(?:\.[0-9]+)?))?)?"
            + @"(?:\s+(?<branch>[SK]D ?[0-9]+)"
            + @"(?:\s+m ?(?<branchFrom>[0-9]+(?:\.[0-9]+)?)(?:-(?<branchTo>[0-9]+(?:\.[0-9]+)?))?)?)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ShortForm();

    // "0.2-0.7@885802", or in 2018 "284179 0.0 1.0 WITH".
    [GeneratedRegex(
        @"(?<![0-9.])(?<from>[01](?:\.[0-9]+)?(?:[eE]-[0-9]+)?)"
            + @"(?:-(?<to>[01](?:\.[0-9]+)?(?:[eE]-[0-9]+)?))?@(?<sequence>[0-9]+)"
            + @"|(?<![0-9.])(?<sequence>[0-9]+) (?<from>[01]\.[0-9]+)(?: (?<to>[01]\.[0-9]+))?"
    )]
    private static partial Regex Placement();
}
