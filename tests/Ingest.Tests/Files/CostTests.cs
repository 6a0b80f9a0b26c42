using System.IO.Compression;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Files;

/// <summary>
/// Inputs that are small, but took minutes or gigabytes when a reader's cost followed something else.
/// </summary>
public class CostTests
{
    private static readonly object?[][] OnePipe =
    [
        ["id", "diameter_m"],
        ["A", 0.6],
    ];

    [Fact]
    public async Task A_stray_value_in_the_last_cell_of_a_sheet_costs_little()
    {
        var book = WithRow("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>");

        Assert.Equal("A: diameter_m=0.6", (await Reading.OfBytes(book)).Text);
    }

    [Fact]
    public async Task A_long_text_in_a_workbook_is_refused_by_its_limit()
    {
        var book = WithRow($"<row><c t='inlineStr'><is><t>{new string('x', 1_000_000)}</t></is></c></row>");

        var refusal = await Reading.Refusal(Reading.OfBytes(book, new InputSettings { MaxFieldChars = 1000 }));

        Assert.Contains("it has a field longer than 1000 characters (input.max_field_chars)", refusal);
    }

    [Fact]
    public async Task Each_of_many_sheets_is_read()
    {
        var sheets = Enumerable.Range(0, 100).Select(i => new object?[][] { OnePipe[0], [$"K{i}", 0.6] });

        Assert.Equal(100, (await Reading.OfBytes(Containers.Xlsx([.. sheets]))).Counts.Listed);
    }

    [Fact]
    public void A_stop_reaches_whatever_reads_a_file()
    {
        using var folder = new TempFolder();
        using var stop = new CancellationTokenSource();
        using var stream = new InputFile("a", folder.Write("a", "id\nA\n"), new(), stop.Token).Open();

        stop.Cancel();

        Assert.Throws<OperationCanceledException>(() => stream.Read(new byte[4].AsSpan()));
    }

    private static byte[] WithRow(string row)
    {
        using var zip = new ZipArchive(new MemoryStream(Containers.Xlsx(OnePipe)));
        string TextOf(ZipArchiveEntry entry)
        {
            using var reader = new StreamReader(entry.Open());
            return reader.ReadToEnd();
        }

        return Containers.Zip([
            .. zip.Entries.Select(entry =>
                (entry.FullName, TextOf(entry).Replace("</sheetData>", $"{row}</sheetData>").Utf8())
            ),
        ]);
    }
}
