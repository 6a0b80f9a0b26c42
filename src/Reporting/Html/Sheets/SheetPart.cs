using Microsoft.AspNetCore.Components;
using RiskPipeline.Compute.Methods.Assessments;

namespace RiskPipeline.Reporting.Html.Sheets;

public abstract class SheetPart : ReportComponent
{
    [Parameter, EditorRequired]
    public required CulvertProfile Profile { get; set; }

    protected Assessment Culvert => Profile.Assessment;

    protected CulvertRecord Record => Profile.Record;

    protected bool HasBlockageOnRecord =>
        Record.Has(CoreColumns.BlockedInletPct) || Record.Has(CoreColumns.BlockedBarrelPct);

    /// <summary>What the return periods hold for. An obstruction of unknown share is not in them.</summary>
    protected string State => HasBlockageOnRecord ? T("as it stands", "slik den står") : T("if clean", "om den er ren");

    protected string Way => Culvert.Site.Network == Network.Rail ? T("Track", "Spor") : T("Road", "Veg");

    protected string ScenarioAt(int index) => ScenarioName(Page.Method.AllScenarios()[index].Name);

    protected string? DesignMark(int index) => index == Culvert.Core.DesignIndex ? T("design", "dim.") : null;
}
