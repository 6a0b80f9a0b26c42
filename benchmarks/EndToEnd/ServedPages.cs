using System.Diagnostics;

namespace RiskPipeline.Benchmarks.EndToEnd;

/// <summary>
/// How fast <c>serve</c> answers on a national list. Every request differs, so that no answer can be a cached one.
/// </summary>
internal static class ServedPages
{
    private const int Requests = 20;

    public static async Task MeasureAsync(Product product, string name, string store, int count)
    {
        using var server = product.Start("serve", "--store", store, "--port", "0");
        using var client = new HttpClient
        {
            BaseAddress = new Uri((await server.WaitForAsync("Listening on")).Split(' ')[2]),
        };
        string[] priorities = ["1", "2", "3", "watch", "survey", "ok"];
        (string Name, Func<int, string> Path)[] kinds =
        [
            ("list page", i => $"list?page={1 + (i * count / 100 / (Requests + 1))}"),
            ("filter", i =>
                i % 2 == 0 ? $"list?priority={priorities[i / 2 % 6]}&search={i}7" : $"list?route=FV{90_000 + (20 * i)}"
            ),
            ("sheet", i => $"culvert?id=SYN-{1 + (i * (count / (Requests + 1))):D8}"),
        ];
        foreach (var (kind, path) in kinds)
        {
            List<double> times = [];
            for (var i = 0; i <= Requests; i++)
            {
                var clock = Stopwatch.StartNew();
                await client.GetStringAsync($"/runs/current/{path(i)}");
                times.Add(Math.Round(clock.Elapsed.TotalMilliseconds));
            }

            Suite.Print(
                $"serve on {name}, {kind}",
                $"first {times[0]} ms, then median {times.Skip(1).Order().ElementAt(Requests / 2)} ms"
            );
            Suite.AtMost($"serve on {name}, {kind}, slowest of {Requests}", times.Skip(1).Max(), 200, "ms");
        }

        Suite.AtMost($"serve on {name}, peak memory", Math.Round(server.PeakMiB), 1024, "MiB");
    }
}
