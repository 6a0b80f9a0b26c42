using System.Data.Common;
using RiskPipeline.Model;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Storage.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public async Task Workers_that_start_together_migrate_once()
    {
        var runIds = await RaceAsync(_ =>
        {
            using var store = Store.Open(database.Address);
            return store.Runs.StartCommand().Id;
        });

        Assert.Equal([1, 2, 3, 4, 5, 6], runIds.Order());
        Assert.Distinct(database.Query<string>("SELECT scriptname FROM schema_versions"));
    }

    [Fact]
    public async Task Workers_that_assess_together_make_the_tables_of_rows_once()
    {
        var runId = Ingested();

        await RaceAsync(racer =>
        {
            using var store = Store.Open(database.Address);
            return store.Results.Complete(runId, racer % 3, Recipe(), CancellationToken.None);
        });

        Assert.Equal(Ids.Length, database.Count("result_rows"));
    }

    [Fact]
    public void A_store_from_a_newer_version_is_refused_untouched()
    {
        Completed();
        Store.Dispose();

        // With none of its own scripts on record, a careless upgrade would run them all.
        database.Execute("UPDATE schema_versions SET scriptname = scriptname || '.future'");
        var before = Contents();

        Assert.Contains(
            "newer version",
            Assert.Throws<UnusableInputException>(() => Store.Open(database.Address)).Message
        );

        Assert.Equal(before, Contents());

        List<string> Contents() =>
            Store.IsFile(database.Address)
                ? [Convert.ToBase64String(File.ReadAllBytes(database.Address))]
                : database.Query<string>(
                    """
                    SELECT s::text FROM schema_versions s UNION SELECT r::text FROM runs r UNION SELECT
                    relname::text FROM pg_class ORDER BY 1
                    """
                );
    }

    [Fact]
    public void The_views_show_the_newest_complete_run_of_the_whole_network()
    {
        Completed();
        var current = Completed();
        Completed(isScoped: true);
        Assessed();

        Assert.Equal([(current, 5L)], database.Query<(long, long)>("SELECT run_id, culverts FROM current_run"));
        Assert.Equal(
            Ids.Select(id => (current, id, 0.8)),
            database.Query<(long, string, double)>("SELECT run_id, id, height_m FROM current_priorities ORDER BY rank")
        );
        Assert.Equal(4 * Ids.Length, database.Count("current_scenarios"));
        Assert.Equal(
            Inputs
                .Method.AllScenarios()
                .Zip(Store.Results.Read(current).First().Core.Scenarios, (named, result) =>
                    (named.Name, result.ReturnPeriodFloodYr)
                )
                .Order(),
            database
                .Query<(string, double?)>(
                    "SELECT scenario, return_period_flood_yr FROM current_scenarios WHERE id = 'A'"
                )
                .Order()
        );
    }

    [Fact]
    public void A_column_that_a_later_build_adds_reaches_the_view_and_moves_no_other()
    {
        Completed();
        using var connection = database.Connect();
        var before = Databases.Database.ColumnsOf(connection, "current_priorities");
        var runId = Ingested();
        var later = new ResultRecipe(Inputs with { Build = "later" })
        {
            OnTheDay = Assessor.OnTheDay,
            Assess = Assessor.Assess,
            Layout = StoredList.Layout with { Columns = [new("order", IsText: true, 0), .. StoredList.Layout.Columns] },
            Render = (culvert, cells) =>
            {
                cells.Add(new(double.NaN, "added"));
                Recipe().Render(culvert, cells);
            },
        };

        Array.ForEach([0, 1, 2], batch => Store.Results.Complete(runId, batch, later, CancellationToken.None));
        Complete(runId);

        Assert.Equal([.. before, "order"], Databases.Database.ColumnsOf(connection, "current_priorities"));
        Assert.Equal(
            [("added", 0.8)],
            database.Query<(string, double)>("SELECT DISTINCT \"order\", height_m FROM current_priorities")
        );
    }

    [Fact]
    public void The_views_cannot_be_written_to()
    {
        Completed();

        Assert.All(["current_run", "current_priorities", "current_scenarios"], view =>
            Assert.ThrowsAny<DbException>(() => database.Execute($"DELETE FROM {view}"))
        );

        Assert.Equal(Ids.Length, database.Count("current_priorities"));
    }
}
