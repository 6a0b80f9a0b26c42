using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace RiskPipeline.Cluster.Tests.Rig;

internal static class Wait
{
    // Only a failing test waits this long.
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(4);

    public static Task UntilAsync(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "") =>
        UntilAsync(() => Task.FromResult(holds()), what);

    public static async Task UntilAsync(
        Func<Task<bool>> holds,
        [CallerArgumentExpression(nameof(holds))] string what = ""
    )
    {
        for (
            var waited = Stopwatch.StartNew();
            !await holds();
            await Task.Delay(50 + (int)(waited.ElapsedMilliseconds / 30))
        )
        {
            Assert.True(waited.Elapsed < Limit, $"Gave up waiting for {what}");
        }
    }
}
