using RiskPipeline.Ingest.Tables;
using Sylvan.Data.Csv;

namespace RiskPipeline.Ingest.Tests.Tables;

/// <summary>On well-formed CSV, the splitter here must agree with an independent one, but for trimming.</summary>
public class CsvAgainstSylvanTests
{
    [Theory]
    [InlineData(',', "\r\n")]
    [InlineData(';', "\n")]
    [InlineData('\t', "\n")]
    public void Random_tables_split_into_the_same_cells(char delimiter, string lineBreak)
    {
        var random = new Random(delimiter);
        string[] pieces = ["a", "æø", "0.6", " ", "\"", ", ", "; ", "\t ", "\n", "\r\n", "😀"];
        string Cell()
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(6)));
            var needsQuotes = text.AsSpan().ContainsAny(delimiter, '"', '\n') || random.Next(4) == 0;
            return needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
        }

        // Long enough to cross the end of the buffer several times.
        var csv = string.Concat(
            Enumerable
                .Range(0, 8000)
                .Select(row => $"{row}{delimiter}{string.Join(delimiter, Cell(), Cell(), Cell(), Cell())}{lineBreak}")
        );
        using var ours = new CsvRows(new StringReader(csv), delimiter, maxFieldChars: 1000);
        using var theirs = CsvDataReader.Create(
            new StringReader(csv),
            new() { Delimiter = delimiter, HasHeaders = false }
        );

        var count = 0;
        for (; theirs.Read(); count++)
        {
            Assert.True(ours.Read());
            Assert.Equal(
                Enumerable.Range(0, theirs.RowFieldCount).Select(i => theirs.GetString(i).Trim()),
                ours.ToArray()
            );
        }

        Assert.False(ours.Read());
        Assert.Equal(8000, count);
    }
}
