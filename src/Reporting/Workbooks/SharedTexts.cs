using System.Buffers;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>
/// A workbook's shared string table (ECMA-376, 18.4), written as it grows. One sheet fills it, so that the numbers do
/// not depend on timing.
/// </summary>
internal sealed class SharedTexts : IDisposable
{
    public const string PartName = "xl/sharedStrings.xml";

    // This bounds the memory. Further texts stand in their cells.
    private const int MostTexts = 100_000;

    private readonly Dictionary<string, int> numbers = [];
    private readonly ArrayBufferWriter<byte> xml = new();
    private readonly DeflatedPart part;
    private readonly Language language;

    public SharedTexts(SheetOptions options)
    {
        language = options.Language;
        part = new DeflatedPart(options.Folder);
        part.Write("""<?xml version="1.0" encoding="utf-8"?>"""u8);
        part.Write("""<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">"""u8);
    }

    /// <summary>Null where the table is full and lacks the text.</summary>
    public int? NumberOf(string text)
    {
        if (numbers.TryGetValue(text, out var known))
        {
            return known;
        }

        if (numbers.Count == MostTexts)
        {
            return null;
        }

        xml.ResetWrittenCount();
        xml.Write("<si>"u8);
        CellText.Write(text, language, xml);
        xml.Write("</si>"u8);
        part.Write(xml.WrittenSpan);
        numbers.Add(text, numbers.Count);
        return numbers.Count - 1;
    }

    /// <summary>Call it once, after the last text.</summary>
    public DeflatedPart Finish()
    {
        part.Write("</sst>"u8);
        return part;
    }

    public void Dispose() => part.Dispose();
}
