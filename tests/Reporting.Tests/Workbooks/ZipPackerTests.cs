using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using RiskPipeline.Reporting.Workbooks;

namespace RiskPipeline.Reporting.Tests.Workbooks;

public sealed class ZipPackerTests
{
    [Theory]
    [InlineData(uint.MaxValue)]
    [InlineData(100)]
    public void The_runtime_reads_back_both_the_plain_and_the_64_bit_form(long zip64From)
    {
        using var folder = new TempFolder();
        using var file = new MemoryStream();
        string[] texts = ["short", new string('å', 5000), "after the limit"];
        using (var zip = new ZipPacker(file, zip64From))
        {
            foreach (var (index, text) in texts.Index())
            {
                using var part = new DeflatedPart(folder[""]);
                part.Write(Encoding.UTF8.GetBytes(text));
                zip.Add($"xl/{index}.xml", part);
            }

            zip.Finish();
        }

        using var archive = new ZipArchive(file);
        Assert.Equal(texts, archive.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Equal(
            texts.Select(text => Crc32.HashToUInt32(Encoding.UTF8.GetBytes(text))),
            archive.Entries.Select(entry => entry.Crc32)
        );
        Assert.Empty(Directory.GetFiles(folder[""]));
    }
}
