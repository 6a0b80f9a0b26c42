using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Naacc;

/// <summary>
/// A survey's words in the native table's terms. The wording has changed between protocols, so a text is known by the
/// first key that it contains. An empty word says nothing.
/// </summary>
internal sealed class NaaccWords(params (string Keys, string Word)[] rules)
{
    public static readonly NaaccWords Shapes = new(
        ("round|circ", "pipe"),
        ("ellip|pipearch", "ellipse"),
        ("arch", "arch"),
        ("box|abutment", "box"),
        ("sideslope|ford|removed", "")
    );

    public static readonly NaaccWords Materials = new(
        ("combination", "rough"),
        ("steel|metal|alumin", "steel"),
        ("plastic|hdpe|pvc", "plastic"),
        ("concrete", "concrete"),
        ("stone|rock", "stone")
    );

    public static readonly NaaccWords Inlets = new(
        ("wingwall", "wingwalls"),
        ("headwall", "headwall"),
        ("miter", "mitered"),
        ("none|project", "projecting"),
        ("other", "")
    );

    public static readonly NaaccWords Conditions = new(
        ("unknown|nodata", ""),
        ("failing|collapsing|broken", "3"),
        ("poor|eroding|rusted", "2"),
        ("new|excellent", "0"),
        ("ok|fair|good", "1")
    );

    public static readonly NaaccWords Networks = new(("railroad", "rail"), ("", "road"));

    /// <summary>A paved road may be of any class.</summary>
    public static readonly NaaccWords RoadClasses = new(
        ("driveway", "private"),
        ("unpaved", "local"),
        ("trail", "path"),
        ("multilane", "primary"),
        ("", "")
    );

    /// <summary>The cell itself where no rule fits, so that its reader judges it.</summary>
    public ReadOnlySpan<char> Translate(ReadOnlySpan<char> cell)
    {
        var text = UserText.Fold(cell);
        foreach (var (keys, word) in rules)
        {
            if (keys.Split('|').Any(key => text.Contains(key, StringComparison.Ordinal)))
            {
                return word;
            }
        }

        return cell;
    }
}
