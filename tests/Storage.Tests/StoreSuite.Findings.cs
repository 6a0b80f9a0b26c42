using RiskPipeline.Model.Runs;

namespace RiskPipeline.Storage.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public void Findings_keep_both_languages()
    {
        Finding[] findings =
        [
            Finding.Of("a.csv", 1, "left out", null, Severity.Warning, new("old", "gammel")),
            Finding.Of("a.csv", 2, "A", "inspected", Severity.Warning, new("old", "gammel")),
            new("a.csv", 3, "B", null, Severity.Warning, "old"),
            Finding.Of("a.csv", 4, "C", "slope", Severity.Error, new("steep", "bratt")),
            Finding.Of("a.csv", 5, "D", "inspected", Severity.Warning, new("old", "gammel")),
        ];
        var run = Store.Runs.StartCommand();
        using (var snapshot = Store.Snapshots.TryBegin(run.Id, batchSize: 2)!)
        {
            snapshot.Add(Culvert("A"));
            Array.ForEach(findings, snapshot.Add);
            Assert.True(snapshot.Commit(Inputs, null, finding => finding.Id != "left out", []));
        }

        Assert.Equal(findings[1..], Store.Snapshots.Findings(run.Id));
    }
}
