using System.Drawing;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;
using SpreadCheetah;
using SpreadCheetah.Styling;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>
/// How cells look. The unit is part of a number's format, so the cell stays a number and the header stays the column's
/// name.
/// </summary>
internal sealed class SheetStyles(Spreadsheet book, string currency)
{
    private readonly Dictionary<string, StyleId> priorities = new()
    {
        ["1"] = book.AddStyle(Filled(0xF4B6A6, bold: true)),
        ["2"] = book.AddStyle(Filled(0xFAD7A0, bold: true)),
        ["3"] = book.AddStyle(Filled(0xFCF3C2, bold: true)),
        ["watch"] = book.AddStyle(Filled(0xCFE5F5, bold: false)),
        ["survey"] = book.AddStyle(Filled(0xE4E4E4, bold: false)),
    };

    public StyleId Header { get; } =
        book.AddStyle(
            new Style
            {
                Font = { Bold = true, Color = Color.White },
                Fill = { Color = Rgb(0x24425C) },
                Alignment = { WrapText = true, Vertical = VerticalAlignment.Top },
            }
        );

    /// <summary>In characters. A header wraps over three lines.</summary>
    public static double Width(Heading heading) =>
        heading switch
        {
            { Name: "reason" or "message" } => 90,
            {
                Name: "name"
                    or "note"
                    or "missing"
                    or "assumed"
                    or "warnings"
                    or "file"
                    or "proposed_section"
                    or "grades"
                    or "figures"
                    or "contributors"
            } => 44,
            { Name: "priority" or "action" or "shape" } or { Kind: CellKind.Whole } => 11,
            { Kind: CellKind.Text } or { Unit: Heading.Money } => 18,
            _ => 15,
        };

    public StyleId? OfPriority(string word) => priorities.GetValueOrDefault(word);

    public StyleId? Of(Heading heading) =>
        FormatOf(heading) is { } format ? book.AddStyle(new Style { Format = NumberFormat.Custom(format) }) : null;

    private static Style Filled(int rgb, bool bold) => new() { Fill = { Color = Rgb(rgb) }, Font = { Bold = bold } };

    internal static Color Rgb(int rgb) => Color.FromArgb(byte.MaxValue, Color.FromArgb(rgb));

    private static string WithUnit(string figure, string unit) => $"{figure}\" {unit.Replace("\"", "")}\"";

    private string? FormatOf(Heading heading) =>
        heading switch
        {
            // Without the text format, an id such as 007 or =1+1 would change when someone edits its cell.
            { Name: "id" or "route" } => "@",
            { Kind: not CellKind.Number } or { Name: "value" or "highest" } => null,
            _ when heading.Name.Contains("probability", StringComparison.Ordinal) || heading.Unit == "1/yr" =>
                "[<0.0001]0.0E+00;0.0000",
            _ when heading.Name.StartsWith("return_period", StringComparison.Ordinal) =>
                $"[>{Figures.RarestYr}]\"> {Figures.RarestYr} yr\";{WithUnit("0.0", heading.Unit)}",
            { Unit: Heading.Money } => WithUnit("#,##0", currency),
            { Name: "share" } => "0.0000",
            { Unit: "" } => "0.00",
            { Unit: "°" } => "0.000000",
            { Unit: "yr" } => WithUnit("0", heading.Unit),
            { Unit: "%" } => WithUnit("0.0", heading.Unit),
            { Unit: "km" or "km²" or "m³/s" } => WithUnit("0.000", heading.Unit),
            _ => WithUnit("0.00", heading.Unit.Replace(Heading.Money, currency)),
        };
}
