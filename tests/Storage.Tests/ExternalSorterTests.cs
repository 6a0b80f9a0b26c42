using System.Text;
using RiskPipeline.Storage.Sorting;

namespace RiskPipeline.Storage.Tests;

public class ExternalSorterTests
{
    [Theory]
    [InlineData(40)]
    [InlineData(5000)]
    [InlineData(1 << 20)]
    [InlineData(64 << 20)]
    public void It_agrees_with_a_stable_sort_in_memory_however_often_it_spills(int bufferBytes)
    {
        // Few letters and a long common start give equal keys, keys that begin others, and ties beyond the cached
        // prefix.
        var random = new Random(bufferBytes);
        var items = Enumerable
            .Range(0, 600)
            .Select(index =>
                (
                    Key: (byte[])
                        [
                            .. new byte[random.GetItems([0, 15, 31, 70], 1)[0]],
                            .. random.GetItems<byte>([0, 1, 255], random.Next(5)),
                        ],
                    Value: (byte[])
                        [.. BitConverter.GetBytes(index), .. new byte[index % 97 == 0 ? 300_000 : random.Next(20)]]
                )
            )
            .ToList();
        var expected = items
            .Select(item => Spell(item.Key, item.Value))
            .OrderBy(item => item.Key, StringComparer.Ordinal)
            .ToList();
        using var sorter = new ExternalSorter(bufferBytes);

        items.ForEach(item => sorter.Add(item.Key, item.Value));
        var sorted = sorter.Sorted().Select(item => Spell(item.Key.Span, item.Value.Span));

        Assert.Equal(expected, sorted);
        Assert.Equal(expected, sorted);
        Assert.Equal(expected, sorter.Sorted().Select(item => Spell(item.Key.Span, item.Value.Span)));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(1 << 20)]
    public void It_can_be_read_again_and_added_to_between_readings(int bufferBytes)
    {
        using var sorter = new ExternalSorter(bufferBytes);
        void Add(string key) => sorter.Add(Encoding.UTF8.GetBytes(key), []);
        IEnumerable<string> Keys() => sorter.Sorted().Select(item => Encoding.UTF8.GetString(item.Key.Span));
        Add("K3");
        Add("K1");
        Add("K3");

        Assert.Equal(["K1", "K3", "K3"], Keys());
        Assert.Equal(["K1", "K3", "K3"], Keys());
        Add("K2");
        Assert.Equal(["K1", "K2", "K3", "K3"], Keys());
    }

    private static (string Key, int Index, int Length) Spell(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value) =>
        (Convert.ToHexString(key), BitConverter.ToInt32(value), value.Length);
}
