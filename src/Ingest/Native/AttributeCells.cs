using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Native;

/// <summary>Gathers the cells that regression equations read, and that no column holds, into one column.</summary>
internal sealed class AttributeCells(HeadedTable table)
{
    private readonly (string Name, int Index)[] found =
    [
        .. table.Raw.Settings.Attributes.Select(name => (name, table.IndexOf(name))).Where(cell => cell is (_, >= 0)),
    ];

    public IEnumerable<int> Indexes => found.Select(cell => cell.Index);

    public void Read(Rows row, Draft draft)
    {
        List<string>? values = null;
        foreach (var (name, index) in found)
        {
            if (UserText.IsUnknown(row[index]))
            {
                continue;
            }

            var number = Numeral.Parse(row[index]);
            if (FaultOf(name, number) is { } fault)
            {
                draft.Invalid(FloodColumns.Attributes, row[index], $"under {name} {fault}", $"under {name} {fault}");
                return;
            }

            (values ??= []).Add(string.Create(CultureInfo.InvariantCulture, $"{name}={number}"));
        }

        if (values is not null)
        {
            draft.Set(FloodColumns.Attributes, string.Join(' ', values));
        }
    }

    private static Phrase? FaultOf(string name, double? number) =>
        number switch
        {
            null => new("is not a number", "er ikke et tall"),
            < 0 or > 100 when name.EndsWith("_pct", StringComparison.Ordinal) => new(
                "is not from 0 to 100",
                "er ikke fra 0 til 100"
            ),
            _ => null,
        };
}
