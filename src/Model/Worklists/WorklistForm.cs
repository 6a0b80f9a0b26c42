using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Worklists;

/// <summary>
/// The words of <c>worklist.xlsx</c>, which Reporting writes and Ingest reads back. Filled-in lists stay among an
/// owner's exports for years, so a heading or a choice that a crew fills in must never change.
/// </summary>
public static class WorklistForm
{
    public const string FileName = "worklist.xlsx";
    public const string PlanFileName = "plan.xlsx";
    public const string StormFileName = "storm.xlsx";

    /// <summary>Within the report folder, it has a folder for each storm that was asked for by message.</summary>
    public const string StormsFolder = "storms";

    public static readonly Phrase Id = new("Culvert", "Stikkrenne");
    public static readonly Phrase Date = new("Date of visit", "Dato for besøk");
    public static readonly Phrase Work = new("Work done", "Utført arbeid");
    public static readonly Phrase Blockage = new("Inlet blocked when you leave (%)", "Innløp tett når dere drar (%)");
    public static readonly Phrase Condition = new("Condition when you leave", "Tilstand når dere drar");
    public static readonly Phrase Size = new("Measured or new size (mm)", "Målt eller ny dimensjon (mm)");
    public static readonly Phrase Cover = new("Cover (m)", "Overdekning (m)");
    public static readonly Phrase Note = new("Note", "Merknad");
    public static readonly Phrase Lining = new("New outlet lining", "Ny erosjonssikring ved utløpet");
    public static readonly Phrase LiningSize = new(
        "Stone size or gabion thickness (m)",
        "Steinstørrelse eller gabiontykkelse (m)"
    );

    public static readonly Phrase Event = new("What happened in the last flood", "Hendelse i siste flom");
    public static readonly Phrase CatchmentChecked = new(
        "Catchment and size are right",
        "Nedbørfelt og dimensjon stemmer"
    );

    // The program fills in these, and hides them.
    public static readonly Phrase SentFor = new("Sent out for", "Sendt ut for");
    public static readonly Phrase Ordered = new("As ordered", "Som bestilt");
    public static readonly Phrase Predicted = new("Predicted", "Varslet");

    /// <summary>What a crew can measure, with the columns that it fills.</summary>
    public static readonly (Phrase Name, ushort[] ColumnIds)[] Measurable =
    [
        (new("size", "dimensjon"), [CoreColumns.DiameterM.Id, CoreColumns.HeightM.Id, CoreColumns.WidthM.Id]),
        (new("cover", "overdekning"), [CoreColumns.CoverM.Id]),
        (new("blockage", "tilstopping"), [CoreColumns.BlockedInletPct.Id]),
    ];

    /// <summary>The zip comment of a list as it was written: the size of its parts, which any editor changes.</summary>
    public static string Seal(long bytes) => FormattableString.Invariant($"{bytes} bytes");

    /// <summary>The words of <c>lining</c> that a crew can lay.</summary>
    public static IReadOnlyList<Phrase> Linings { get; } =
    [new("rock", "stein"), new("gabion", "gabion"), new("concrete", "betong")];

    /// <summary>The grades 0 to 3, and last a collapse.</summary>
    public static IReadOnlyList<Phrase> Conditions { get; } =
    [
        new("0 sound", "0 uten skade"),
        new("1 slight damage", "1 liten skade"),
        new("2 clear damage", "2 middels skade"),
        new("3 severe damage", "3 stor skade"),
        new("collapsed", "kollapset"),
    ];
}
