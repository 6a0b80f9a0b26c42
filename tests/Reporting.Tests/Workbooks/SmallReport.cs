using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Tests.Workbooks;

/// <summary>A report of some records, in the order given, and a folder to write it to.</summary>
internal sealed class SmallReport : IDisposable
{
    public const string Box = "shape=box height_m=1.8 width_m=1.6 cover_m=2 area_km2=1.5 runoff_l_s_km2=20";

    private readonly TempFolder folder = new();

    public SmallReport(
        IEnumerable<CulvertRecord> records,
        Language language = Language.En,
        MethodSettings? method = null
    )
    {
        method ??= new();
        var assessor = new Assessor(method);
        List<ListRow> rows =
        [
            .. records.Select((record, index) => new ListRow(index + 1, assessor.Assess(record), method, language)),
        ];
        var store = Store.Open(folder["store.db"]);
        var run = store.Runs.StartCommand() with { Culverts = rows.Count };
        var inputs = new RunInputs("1.0.0", method, new(), [], new());
        Report = new Report(store, run, inputs, language, new(), rows, Task.FromResult(new RunSummary()));
    }

    public Report Report { get; }

    public string Write(Action<Report, string> writer, string name)
    {
        writer(Report, folder[name]);
        return folder[name];
    }

    public void Dispose()
    {
        Report.Store.Dispose();
        folder.Dispose();
    }
}
