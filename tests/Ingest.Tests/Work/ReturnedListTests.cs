using RiskPipeline.Model.Worklists;

namespace RiskPipeline.Ingest.Tests.Work;

public sealed class ReturnedListTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null, false)]
    [InlineData(" ><f>2*40</f>", true)]
    public void A_formula_with_no_result_is_an_entry(string? blockage, bool isFilledIn) =>
        Assert.Equal(isFilledIn, ReturnedLists.IsFilledIn(Write(blockage, "Clean"), new()));

    [Theory]
    [InlineData(2, false)]
    [InlineData(1, true)]
    public void A_list_that_unzips_beyond_the_limit_is_not_read_and_may_hold_work(int limitMb, bool isFilledIn)
    {
        var path = Write(null, new string('x', 1_100_000));

        Assert.Equal(isFilledIn, ReturnedLists.IsFilledIn(path, new() { MaxUnzippedMb = limitMb }));
    }

    private string Write(string? blockage, string task)
    {
        object?[] header = [WorklistForm.Id.English, WorklistForm.Date.English, WorklistForm.Blockage.English, "Task"];
        File.WriteAllBytes(folder["list.xlsx"], Containers.Xlsx([header, ["A", null, blockage, task]]));
        return folder["list.xlsx"];
    }
}
