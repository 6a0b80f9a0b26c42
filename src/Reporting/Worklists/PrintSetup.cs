using System.IO.Compression;
using System.Security;
using System.Text;
using RiskPipeline.Model.Worklists;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>
/// Makes each sheet of a workbook print on A4 in landscape, one page wide, with its top rows on every page.
/// SpreadCheetah has no page setup, so the elements are added to its XML, in the places that ECMA-376 gives them.
/// </summary>
internal static class PrintSetup
{
    private const string FitToPage = """<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""";

    private const string Page =
        """<pageMargins left="0.3" right="0.3" top="0.4" bottom="0.6" header="0.2" footer="0.3"/>"""
        + """<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>"""
        + "<headerFooter><oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter>";

    public static void Copy(Stream workbook, string path, string[] sheetNames, int repeatedRows)
    {
        var names = sheetNames.Select(
            (name, index) =>
                $"""<definedName name="_xlnm.Print_Titles" localSheetId="{index}">'{SecurityElement.Escape(name)}'!$1:${repeatedRows}</definedName>"""
        );
        var titles = $"<definedNames>{string.Concat(names)}</definedNames>";
        var bytes = 0L;
        using var source = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        using var copy = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach (var entry in source.Entries)
        {
            using var reader = new StreamReader(entry.Open());
            var xml = reader
                .ReadToEnd()
                .Replace("</sheets>", $"</sheets>{titles}")
                .Replace("<sheetViews>", $"{FitToPage}<sheetViews>")
                .Replace("</worksheet>", $"{Page}</worksheet>");
            var part = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest);

            // The same run gives the same bytes.
            part.LastWriteTime = new DateTime(1980, 1, 1);
            using var content = part.Open();
            var written = Encoding.UTF8.GetBytes(xml);
            content.Write(written);
            bytes += written.Length;
        }

        copy.Comment = WorklistForm.Seal(bytes);
    }
}
