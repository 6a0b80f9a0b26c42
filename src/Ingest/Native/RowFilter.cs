using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Native;

/// <summary>Tells the rows that are no culvert in service: by the owner's mappings, or by their own words.</summary>
internal sealed class RowFilter
{
    private const string Subjects =
        "|asset|structure|feature|object|culvert|crossing|facility|drain|drainage|lifecycle|service|"
        + "objekt|anlegg|anleggs|konstruksjon|konstruksjons|stikkrenne|kulvert|drift|drifts";

    // Only these speak of the object itself. A ditch under "inlet type" or "waterway" is what a culvert drains.
    private static readonly WordSet KindHeadings = new(
        string.Join(
            '|',
            from subject in Subjects.Split('|')
            from word in "type|kind|class|category|kategori|status".Split('|')
            select subject + word
        )
    );

    private static readonly WordSet Ditches = new(
        "ditch|open ditch|roadside ditch|open drain|open channel|swale|grøft|åpen grøft|veggrøft|veigrøft|sidegrøft|"
            + "linjegrøft|terrenggrøft|overvannsgrøft|åpen kanal"
    );

    // An abandoned or closed culvert may still lie in the fill, so those words are not here.
    private static readonly WordSet Removed = new(
        "removed|decommissioned|demolished|retired|fjernet|fjerna|nedlagt|revet|sanert"
    );

    private static readonly Vocabulary<int?> Shapes = ColumnWords.Of(CoreColumns.Shape);

    private readonly List<Rule> rules = [];
    private readonly HeadedTable table;

    public RowFilter(HeadedTable table)
    {
        this.table = table;
        AddRules(table.Mappings.SelectMany(mapping => mapping.Exclude), isListedOut: true);
        AddRules(table.Mappings.SelectMany(mapping => mapping.Only), isListedOut: false);
    }

    public IEnumerable<int> Indexes => rules.Select(rule => rule.Index);

    /// <summary>Also heeds the table's own words, under headings that no mapping has a rule for or ignores.</summary>
    public void HeedWords(TablePlan plan)
    {
        var diameter = plan.IndexOf(CoreColumns.DiameterM);
        var shape = plan.IndexOf(CoreColumns.Shape);

        // A "ditch" with a diameter or a round shape is a culvert that carries one.
        bool HasBarrel(Rows row) =>
            (!UserText.IsUnknown(row[diameter]) && Numeral.Parse(row[diameter]) != 0)
            || Shapes.Find(row[shape]) == (int)Shape.Pipe;

        var cause = new Phrase("it is no culvert in service", "dette er ingen stikkrenne i drift");
        foreach (var index in Enumerable.Range(0, table.Headers.Length).Except([.. Indexes]))
        {
            if (KindHeadings.Has(table.Headers[index]) && plan.UseAt(index).Column != "(ignored)")
            {
                rules.Add(
                    new(index, row => Removed.Has(row[index]) || (Ditches.Has(row[index]) && !HasBarrel(row)), cause)
                );
            }
        }
    }

    /// <summary>Why the row is left out, or null.</summary>
    public Phrase? CauseOf(Rows row)
    {
        foreach (var (index, leavesOut, cause) in rules)
        {
            if (leavesOut(row))
            {
                var cell = UserText.Shorten(row[index]);
                return Say(
                    $"{cause} ({table.Headers[index]} is '{cell}')",
                    $"{cause} ({table.Headers[index]} er «{cell}»)"
                );
            }
        }

        return null;
    }

    private void AddRules(IEnumerable<KeyValuePair<string, IReadOnlyList<string>>> given, bool isListedOut)
    {
        var cause = new Phrase("a mapping leaves the row out", "en kolonnekobling utelater raden");
        foreach (var (header, words) in given)
        {
            var index = table.IndexOfNamed(header);
            var listed = words.Select(UserText.Plain).ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (index >= 0)
            {
                rules.Add(
                    new(index, row => listed.Contains(UserText.Plain(row[index].ToString())) == isListedOut, cause)
                );
            }
        }
    }

    private sealed record Rule(int Index, Func<Rows, bool> LeavesOut, Phrase Cause);
}
