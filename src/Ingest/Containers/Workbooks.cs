using System.Globalization;
using ExcelDataReader;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>The sheets of an Excel workbook.</summary>
internal static class Workbooks
{
    public static List<RawTable> Tables(
        InputFile file,
        Dictionary<(string Sheet, int Row, int Column), string> broken,
        int maxFieldChars
    )
    {
        file.CheckSize();
        var names = Corrupt.Guard(() =>
        {
            using var stream = file.Open();
            using var reader = ExcelReaderFactory.CreateReader(stream);
            List<string> sheets = [];
            do
            {
                sheets.Add(reader.Name);
            } while (reader.NextResult());
            return sheets;
        });
        return
        [
            .. names.Select(
                (name, sheet) =>
                    new RawTable(names.Count == 1 ? file.Name : $"{file.Name}#{name}", "Excel", () =>
                        new TypedRows(Read(file, sheet, broken), maxFieldChars)
                    )
            ),
        ];
    }

    private static IEnumerable<(int, object?[])> Read(
        InputFile file,
        int sheet,
        Dictionary<(string Sheet, int Row, int Column), string> broken
    )
    {
        using var stream = file.Open();
        using var reader = ExcelReaderFactory.CreateReader(stream);
        for (var i = 0; i < sheet; i++)
        {
            reader.NextResult();
        }

        for (var row = 1; reader.Read(); row++)
        {
            yield return (
                row,
                [
                    .. Enumerable
                        .Range(0, reader.FieldCount)
                        .Select(column =>
                            Shown(reader, column) ?? broken.GetValueOrDefault((reader.Name, row, column))
                        ),
                ]
            );
        }
    }

    /// <summary>
    /// The value as its author saw it, where the format changes its meaning: 20 % is held as 0.2, and id 007 as 7.
    /// </summary>
    private static object? Shown(IExcelDataReader reader, int column) =>
        (reader.GetValue(column), reader.GetNumberFormatString(column)) switch
        {
            (double number, { } format) when IsPercent(format) => (number * 100).ToString(
                "0.0000######",
                CultureInfo.InvariantCulture
            ) + " %",
            (double number, { Length: > 1 } format)
                when double.IsInteger(number) && format.All(letter => letter == '0') => number.ToString(
                format,
                CultureInfo.InvariantCulture
            ),
            var (value, _) => value,
        };

    // A sign in quotes or after a backslash is only a label.
    private static bool IsPercent(string format) =>
        format.Contains('%')
        && format.Replace("\\%", "").Split('"').Where((_, part) => part % 2 == 0).Any(part => part.Contains('%'));
}
