using System.Drawing;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>Every cell has a border, so that a printed list can be filled in with a pen.</summary>
internal sealed class WorklistStyles(Spreadsheet book)
{
    private const int White = 0xFFFFFF;
    private const int ToFillIn = 0xFFFDF0;

    private readonly StyleId actNow = book.AddStyle(Boxed(0xF4B6A6, style => style.Font.Bold = true));
    private readonly StyleId actSoon = book.AddStyle(Boxed(0xFAD7A0, style => style.Font.Bold = true));

    public StyleId Title { get; } = book.AddStyle(new Style { Font = { Bold = true, Size = 13 } });

    public StyleId Heading { get; } = book.AddStyle(Boxed(0xDCE4EC, style => style.Font.Bold = true));

    public StyleId HeadingToFillIn { get; } = book.AddStyle(Boxed(0xFCF3C2, style => style.Font.Bold = true));

    /// <summary>The text format keeps an id such as 007 as it is when its cell is edited.</summary>
    public StyleId Text { get; } = book.AddStyle(Boxed(White, style => style.Format = NumberFormat.Custom("@")));

    public StyleId Chainage { get; } =
        book.AddStyle(Boxed(White, style => style.Format = NumberFormat.Custom("0.000_ ")));

    public StyleId Whole { get; } = book.AddStyle(Boxed(White, style => style.Format = NumberFormat.Custom("0_ ")));

    public StyleId Money { get; } = book.AddStyle(Boxed(White, style => style.Format = NumberFormat.Custom("#,##0_ ")));

    public StyleId Link { get; } = book.AddStyle(Boxed(White, style =>
            {
                style.Font.Color = Rgb(0x0B5CAD);
                style.Font.Underline = Underline.Single;
            }));

    public StyleId Blank { get; } = book.AddStyle(Boxed(ToFillIn, _ => { }));

    public StyleId BlankDate { get; } =
        book.AddStyle(Boxed(ToFillIn, style => style.Format = NumberFormat.Custom("yyyy-mm-dd")));

    public StyleId Of(Priority priority) =>
        priority switch
        {
            Priority.ActNow => actNow,
            Priority.ActSoon => actSoon,
            _ => Text,
        };

    private static Style Boxed(int fill, Action<Style> adjust)
    {
        var style = new Style
        {
            Font = { Size = 10 },
            Fill = { Color = Rgb(fill) },
            Alignment = { WrapText = true, Vertical = VerticalAlignment.Top },
        };
        foreach (var edge in new[] { style.Border.Left, style.Border.Right, style.Border.Top, style.Border.Bottom })
        {
            edge.BorderStyle = BorderStyle.Thin;
            edge.Color = Rgb(0x9A9A9A);
        }

        adjust(style);
        return style;
    }

    private static Color Rgb(int rgb) => Color.FromArgb(byte.MaxValue, Color.FromArgb(rgb));
}
