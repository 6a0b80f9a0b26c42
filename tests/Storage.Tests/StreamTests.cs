using RiskPipeline.Storage.Streams;

namespace RiskPipeline.Storage.Tests;

public sealed class StreamTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(999)]
    [InlineData(1000)]
    [InlineData(25_001)]
    public void Every_item_passes_once_and_in_order(int count)
    {
        List<int> written = [];
        using var behind = new WriteBehind<int>(written.Add);

        foreach (var item in Enumerable.Range(0, count))
        {
            behind.Add(item);
        }

        behind.Complete();
        behind.Complete();

        Assert.Equal(Enumerable.Range(0, count), written);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(49_999)]
    [InlineData(50_200)]
    public void A_writers_failure_reaches_the_caller(int failsAt)
    {
        using var behind = new WriteBehind<int>(item => _ = item == failsAt ? throw new IOException("disk full") : 0);

        var error = Assert.Throws<IOException>(() =>
        {
            Enumerable.Range(0, 50_500).ToList().ForEach(behind.Add);
            behind.Complete();
        });

        Assert.Equal("disk full", error.Message);
    }

    [Fact]
    public void Nothing_is_written_after_an_abandoned_writer_is_disposed_of()
    {
        var written = 0;
        using (var behind = new WriteBehind<int>(_ => written++))
        {
            Enumerable.Range(0, 10_500).ToList().ForEach(behind.Add);
        }

        Assert.Equal(10_000, written);
    }
}
