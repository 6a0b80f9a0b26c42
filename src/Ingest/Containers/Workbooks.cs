using ExcelDataReader;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>The sheets of an Excel workbook: .xlsx, .xlsb or .xls.</summary>
internal static class Workbooks
{
    /// <summary>
    /// The library parses text in a cell with a date's format by the current culture, and would take 02.01.2027 for the
    /// first of February. In this culture no date with dots or slashes parses, so such text arrives as it was typed.
    /// </summary>
    private static readonly CultureInfo LeavesDatesAsText = new("")
    {
        DateTimeFormat = { AMDesignator = ".", PMDesignator = "/" },
    };

    /// <exception cref="InvalidDataException">It is damaged, or beyond the limits in the settings.</exception>
    public static List<RawTable> Tables(InputFile file)
    {
        file.CheckSize();
        var uncalculated = Archive.IsZip(file) ? Corrupt.Guard(() => Inspect(file)) : [];
        var names = Corrupt.Guard(() => Sheets(file).Select(sheet => sheet.Name).ToList());
        return names.ConvertAll(name => new RawTable(
            names.Count == 1 ? file.Name : $"{file.Name}#{name}",
            "Excel",
            file.Settings,
            RowsOf(file, name, uncalculated)
        ));
    }

    /// <summary>The library would unzip any amount, and takes a formula with no result for an empty cell.</summary>
    private static HashSet<CellAddress> Inspect(InputFile file)
    {
        using var archive = new Archive(file);
        archive.Measure(unzippedBefore: 0);
        archive.Verify();
        return UncalculatedCells.In(file, archive);
    }

    /// <summary>The library can only go forward, so each reading opens the workbook anew.</summary>
    private static IEnumerable<IExcelDataReader> Sheets(InputFile file)
    {
        using var stream = file.Open();
        using var reader = ExcelReaderFactory.CreateReader(stream, new() { SinglePassMode = true });
        do
        {
            yield return reader;
        } while (reader.NextResult());
    }

    private static IEnumerable<(int, object?[])> RowsOf(InputFile file, string name, HashSet<CellAddress> uncalculated)
    {
        Dictionary<int, CellFormat> formats = [];
        foreach (var sheet in Sheets(file).Where(sheet => sheet.Name == name).Take(1))
        {
            // A stray cell far to the right must not make every row that wide.
            var cells = new object?[Limits.MostColumns];
            var width = 0;
            for (var row = 1; ReadRow(sheet); row++)
            {
                file.Cancellation.ThrowIfCancellationRequested();
                for (var column = 0; column < Math.Min(sheet.FieldCount, cells.Length); column++)
                {
                    var isUncalculated = uncalculated.Count > 0 && uncalculated.Contains(new(name, row, column));
                    cells[column] = isUncalculated ? "#UNCALCULATED FORMULA" : ValueOf(sheet, column, formats);
                    width = cells[column] is null ? width : Math.Max(width, column + 1);
                }

                yield return (row, cells[..width]);
            }
        }
    }

    private static bool ReadRow(IExcelDataReader sheet)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = LeavesDatesAsText;
        try
        {
            return sheet.Read();
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static object? ValueOf(IExcelDataReader sheet, int column, Dictionary<int, CellFormat> formats)
    {
        var value = sheet.GetValue(column);

        // Text such as 2026-06-02, in a cell with a date's format.
        if (value is DateTimeOffset moment)
        {
            return moment.DateTime;
        }

        if (value is not (double or int))
        {
            return value ?? (sheet.GetCellError(column) is null ? null : "#ERROR");
        }

        var index = sheet.GetNumberFormatIndex(column);
        if (!formats.TryGetValue(index, out var format))
        {
            format = formats[index] = CellFormat.Of(
                sheet.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? ""
            );
        }

        return format.Show(value is int whole ? whole : (double)value);
    }
}
