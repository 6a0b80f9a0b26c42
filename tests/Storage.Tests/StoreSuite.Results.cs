using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Storage.Tests;

public abstract partial class StoreSuite
{
    private static readonly RetentionSettings KeepOne = new() { KeepRuns = 1 };

    [Fact]
    public void Only_what_has_changed_is_assessed_stored_and_compared()
    {
        var first = Store.Runs.Get(Completed());
        var runId = Ingested(changed: "a");

        Assert.Equal(["a"], AssessedIn(runId));

        var second = Store.Runs.Get(runId);
        Assert.Equal(Ids.Length + 1, database.Count("result_rows"));
        Assert.Equal(Ids, Store.Results.Read(runId).Select(result => result.Site.Id));
        Assert.Null(Assert.Single(Store.Results.NotSharedWith(first, second)).Record.Number(CoreColumns.CoverM));
        Assert.Equal(
            runId,
            Assert.Single(Store.Results.NotSharedWith(second, first)).Record.Number(CoreColumns.CoverM)
        );
    }

    [Fact]
    public void A_list_is_looked_up_by_rank_also_when_it_is_not_the_current_one()
    {
        Completed();
        var run = Store.Runs.Get(Completed(changed: "a"));
        Completed();
        using var ranked = Store.Results.Rank(run, CancellationToken.None);
        var ids = ranked.All.Select(result => result.Culvert.Site.Id).ToList();

        Assert.Equal(ids, Store.Queries.Values(run, "id").Select(row => (string)row[0]!));
        Assert.Equal(
            [(4L, ids[3]), (1L, ids[0])],
            Store.Queries.Rows(run, [4, 1]).Select(row => ((long)row["rank"]!, (string?)row["id"]))
        );
        Assert.Equal([ids[3], ids[0]], Store.Results.At(run, [4, 1], _ => "").Select(result => result.Site.Id));
        Assert.Equal([1L, 2L, 3L, 4L, 5L], Store.Queries.Values(run, "rank").Select(row => row[0]));
    }

    [Fact]
    public void A_computation_that_failed_is_tried_again()
    {
        var failing = Ingested();
        Save(failing, 0, record => record.Id == "A" ? Assessor.NotAssessed(record, "a bug") : Assessor.Assess(record));

        Assert.Equal(["A", "a", "Å", "ø"], AssessedIn(Ingested()));
    }

    [Theory]
    [InlineData("chunks", "results")]
    [InlineData("packs", "keys")]
    public void What_is_damaged_is_computed_anew(string table, string column)
    {
        Completed();
        database.Execute(
            $"UPDATE {table} SET {column} = substr({column}, 1, 20) WHERE id = (SELECT min(id) FROM {table})"
        );
        var runId = Ingested();

        Assert.Equal(Ids[..2], AssessedIn(runId));
        Assert.Equal(Ids, Store.Results.Read(runId).Select(result => result.Site.Id));
    }

    [Fact]
    public void Retention_frees_each_result_that_no_kept_run_uses()
    {
        Completed();
        Completed(changed: "ø");
        var kept = Completed(changed: "a");
        var expected = Store.Results.Read(kept).Select(result => result.Core.Today).ToList();
        var bytes = database.Query<long>("SELECT sum(length(results)) FROM chunks WHERE id < 3 * 1024").Single();

        Assert.Equal(2, Store.Upkeep.Prune(KeepOne).Count);

        Assert.Equal((5, 4 * 5), (database.Count("result_rows"), database.Count("result_scenarios")));
        Assert.Equal((4, 4), (database.Count("packs"), database.Count("chunks")));
        Assert.InRange(
            database.Query<long>("SELECT sum(length(results)) FROM chunks WHERE id < 3 * 1024").Single(),
            1,
            bytes - 1
        );
        Assert.Equal(expected, Store.Results.Read(kept).Select(result => result.Core.Today));
        Assert.Equal(["a"], AssessedIn(Ingested()));
    }

    [Fact]
    public void A_batch_is_done_again_where_retention_frees_what_it_was_to_use()
    {
        Completed();
        Completed(changed: "a");
        var runId = Ingested(changed: "Å");
        Assessment Meanwhile(CulvertRecord record)
        {
            Assert.Single(Store.Upkeep.Prune(KeepOne));
            return Assessor.Assess(record);
        }

        Assert.Throws<InvalidOperationException>(() => Save(runId, 1, Meanwhile));

        Assert.Equal(["a", "Å"], AssessedIn(runId));
        Assert.Equal(Ids, Store.Results.Read(runId).Select(result => result.Site.Id));
    }

    [Fact]
    public void While_one_runs_files_are_written_its_list_is_current_and_other_runs_go_on()
    {
        var runId = Assessed();
        var other = Ingested();
        Complete(runId, areFilesDue: true);

        using (var claim = Store.Lists.TryBeginFiles(runId)!)
        {
            Assert.Null(Store.Lists.TryBeginFiles(runId));
            Assert.Equal(Ids.Length, database.Count($"current_priorities WHERE run_id = {runId}"));
            Assert.True(Store.Runs.Stop(other, RunState.Cancelled, "It need not wait."));
            Completed(isScoped: true);
            Assert.False(Store.Runs.Get(runId).IsSettled);
            Assert.True(claim.Commit(() => { }));
        }

        Assert.True(Store.Runs.Get(runId).IsSettled);
        Assert.Null(Store.Lists.TryBeginFiles(runId));
    }

    [Fact]
    public void The_views_give_each_figure_whether_or_not_it_repeats_another()
    {
        var runId = Ingested();
        var layout = StoredList.Layout;
        var width = layout.Columns.Count + (4 * layout.ScenarioColumns.Count);
        ListColumn[] columns =
        [
            .. layout.Columns,
            .. Enumerable.Repeat(layout.ScenarioColumns, 4).SelectMany(each => each),
        ];
        var dice = new Random(5);
        double?[] figures = [null, 0, 2.5, 2.5, 2.5, -1234.567, 3e-9];
        var expected = Ids.ToDictionary(id => id, _ => dice.GetItems(figures, width));
        var recipe = new ResultRecipe(Inputs)
        {
            OnTheDay = Assessor.OnTheDay,
            Assess = Assessor.Assess,
            Layout = layout,
            Render = (culvert, cells) =>
                cells.AddRange(
                    columns.Zip(expected[culvert.Site.Id], (column, figure) =>
                        new ListCell(
                            column.Digits > 0 ? figure ?? double.NaN : double.NaN,
                            column.IsText ? culvert.Site.Id : null
                        )
                    )
                ),
        };
        Array.ForEach([0, 1, 2], batch => Store.Results.Complete(runId, batch, recipe, CancellationToken.None));
        Complete(runId);

        foreach (var (index, id) in Ids.Index())
        {
            var rows = database
                .Query<object>($"SELECT * FROM current_priorities WHERE rank = {index + 1}")
                .Concat(
                    database.Query<object>(
                        $"SELECT v.* FROM current_scenarios AS v JOIN scenarios ON name = scenario WHERE rank = {index + 1} ORDER BY position"
                    )
                )
                .Cast<IDictionary<string, object?>>();
            var viewed = rows.SelectMany(
                (row, at) => (at == 0 ? layout.Columns : layout.ScenarioColumns).Select(column => row[column.Name])
            );
            Assert.Equal(
                columns.Zip(expected[id], (column, figure) =>
                    column.IsText ? id : (object?)(column.Digits > 0 ? figure : null)
                ),
                viewed
            );
        }
    }

    private List<string> AssessedIn(long runId)
    {
        List<string> assessed = [];
        foreach (var batch in Store.Results.PendingBatches(runId))
        {
            Save(runId, batch, record =>
            {
                assessed.Add(record.Id);
                return Assessor.Assess(record);
            });
        }

        return assessed;
    }
}
