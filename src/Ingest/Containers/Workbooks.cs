using ExcelDataReader;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>A sheet's row, with only the cells that hold something.</summary>
internal readonly record struct SheetRow(int Number, List<(int Column, object Value)> Cells);

/// <summary>The sheets of an Excel workbook.</summary>
internal static class Workbooks
{
    // The library visits every cell up to the farthest one. This many take some seconds.
    private const long MostCellsSpanned = 200_000_000;

    /// <summary>An .xlsx. Its tables can be read while the archive is open.</summary>
    public static List<RawTable> Tables(InputFile file, Archive archive) =>
        Tables(file, Corrupt.Guard(() => new XlsxBook(file, archive).Sheets()));

    /// <summary>An .xls or .xlsb. The library can only go forward, so all sheets are read at once.</summary>
    public static List<RawTable> BinaryTables(InputFile file)
    {
        file.CheckSize();
        return Tables(file, Corrupt.Guard(() => ReadBinary(file)));
    }

    private static List<RawTable> Tables(InputFile file, List<(string Name, IEnumerable<SheetRow> Rows)> sheets) =>
        sheets.ConvertAll(sheet =>
        {
            var columns = new Lazy<Dictionary<int, int>>(() => UsedColumns(sheet.Rows));
            return new RawTable(sheets.Count == 1 ? file.Name : $"{file.Name}#{sheet.Name}", "Excel", () =>
                new TypedRows(Dense(sheet.Rows, columns), file.Settings.MaxFieldChars)
            );
        });

    /// <summary>Numbers the columns that hold anything, so that a stray cell far to the right costs one.</summary>
    private static Dictionary<int, int> UsedColumns(IEnumerable<SheetRow> rows)
    {
        var used = rows.SelectMany(row => row.Cells).Select(cell => cell.Column).ToHashSet();
        return used.Count <= Limits.MostColumns
            ? used.Order().Index().ToDictionary(pair => pair.Item, pair => pair.Index)
            : throw new InvalidDataException($"one of its sheets has more than {Limits.MostColumns} columns in use");
    }

    private static IEnumerable<(int, object?[])> Dense(IEnumerable<SheetRow> rows, Lazy<Dictionary<int, int>> columns)
    {
        var places = columns.Value;
        foreach (var (number, cells) in rows)
        {
            var values = new object?[places.Count];
            foreach (var (column, value) in cells)
            {
                values[places[column]] = value;
            }

            yield return (number, values);
        }
    }

    private static List<(string, IEnumerable<SheetRow>)> ReadBinary(InputFile file)
    {
        using var stream = file.Open();
        using var reader = ExcelReaderFactory.CreateReader(stream);
        List<(string, IEnumerable<SheetRow>)> sheets = [];
        var spanned = 0L;
        do
        {
            spanned += (long)reader.FieldCount * reader.RowCount;
            if (spanned > MostCellsSpanned)
            {
                throw new InvalidDataException("its cells lie too far apart for this format: save it as .xlsx");
            }

            sheets.Add((reader.Name, ReadSheet(reader, file.Cancellation)));
        } while (reader.NextResult());
        return sheets;
    }

    private static List<SheetRow> ReadSheet(IExcelDataReader reader, CancellationToken cancellation)
    {
        List<SheetRow> rows = [];
        for (var number = 1; reader.Read(); number++)
        {
            cancellation.ThrowIfCancellationRequested();
            List<(int, object)> cells = [];
            for (var column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is { } value)
                {
                    var format = CellFormat.Of(reader.GetNumberFormatString(column) ?? "");
                    cells.Add((column, value is double held && !format.IsDate ? format.Show(held) : value));
                }
            }

            if (cells.Count > 0)
            {
                rows.Add(new(number, cells));
            }
        }

        return rows;
    }
}
