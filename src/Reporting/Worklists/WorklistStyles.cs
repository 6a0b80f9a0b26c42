using SpreadCheetah;
using SpreadCheetah.Styling;
using static RiskPipeline.Reporting.Workbooks.SheetStyles;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>Every cell has a border, so that a printed list can be filled in with a pen.</summary>
internal sealed class WorklistStyles(Spreadsheet book)
{
    private const int White = 0xFFFFFF;
    private const int ToFillIn = 0xFFFDF0;

    private readonly Dictionary<Priority, StyleId> urgent = new()
    {
        [Priority.ActNow] = book.AddStyle(Boxed(0xF4B6A6, isBold: true)),
        [Priority.ActSoon] = book.AddStyle(Boxed(0xFAD7A0, isBold: true)),
    };

    public StyleId Title { get; } = book.AddStyle(new Style { Font = { Bold = true, Size = 13 } });

    public StyleId Heading { get; } = book.AddStyle(Boxed(0xDCE4EC, isBold: true));

    public StyleId HeadingToFillIn { get; } = book.AddStyle(Boxed(0xFCF3C2, isBold: true));

    /// <summary>The text format keeps an id such as 007 as it is when its cell is edited.</summary>
    public StyleId Text { get; } = book.AddStyle(Boxed(White, "@"));

    public StyleId Chainage { get; } = book.AddStyle(Boxed(White, "0.000_ "));

    public StyleId Whole { get; } = book.AddStyle(Boxed(White, "0_ "));

    public StyleId Money { get; } = book.AddStyle(Boxed(White, "#,##0_ "));

    public StyleId Link { get; } = book.AddStyle(Boxed(White, isLink: true));

    public StyleId Blank { get; } = book.AddStyle(Boxed(ToFillIn));

    public StyleId BlankDate { get; } = book.AddStyle(Boxed(ToFillIn, "yyyy-mm-dd"));

    public StyleId Of(Priority priority) => urgent.GetValueOrDefault(priority, Text);

    private static Style Boxed(int fill, string? format = null, bool isBold = false, bool isLink = false)
    {
        var style = new Style
        {
            Font = { Size = 10, Bold = isBold },
            Fill = { Color = Rgb(fill) },
            Alignment = { WrapText = true, Vertical = VerticalAlignment.Top },
            Format = format is null ? null : NumberFormat.Custom(format),
        };
        style.Font.Color = isLink ? Rgb(0x0B5CAD) : null;
        style.Font.Underline = isLink ? Underline.Single : Underline.None;
        foreach (var edge in new[] { style.Border.Left, style.Border.Right, style.Border.Top, style.Border.Bottom })
        {
            edge.BorderStyle = BorderStyle.Thin;
            edge.Color = Rgb(0x9A9A9A);
        }

        return style;
    }
}
