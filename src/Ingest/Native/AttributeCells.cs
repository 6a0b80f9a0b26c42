using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Native;

/// <summary>Gathers the cells that regression equations read, and that no column holds, into one column.</summary>
internal sealed class AttributeCells(HeadedTable table, IEnumerable<string> names)
{
    private readonly (string Name, int Index)[] found =
    [
        .. names.Select(name => (Name: name, Index: table.IndexOf(name))).Where(cell => cell.Index >= 0),
    ];

    public IEnumerable<int> Indexes => found.Select(cell => cell.Index);

    public void Read(Rows row, Draft draft)
    {
        List<string>? values = null;
        foreach (var (name, index) in found)
        {
            if (row[index].IsEmpty || UserText.IsUnknown(row[index]))
            {
                continue;
            }

            if (Numeral.Parse(row[index]) is not { } number)
            {
                draft.Invalid(
                    FloodColumns.Attributes,
                    row[index],
                    $"under {name} is not a number",
                    $"under {name} er ikke et tall"
                );
                return;
            }

            if (name.EndsWith("_pct", StringComparison.Ordinal) && number is < 0 or > 100)
            {
                draft.Invalid(
                    FloodColumns.Attributes,
                    row[index],
                    $"under {name} is not from 0 to 100",
                    $"under {name} er ikke fra 0 til 100"
                );
                return;
            }

            (values ??= []).Add(string.Create(CultureInfo.InvariantCulture, $"{name}={number}"));
        }

        if (values is not null)
        {
            draft.Set(FloodColumns.Attributes, string.Join(' ', values));
        }
    }
}
