using System.Text.RegularExpressions;

namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>A worker's health endpoints, found by its log.</summary>
internal sealed partial class Health(Uri address) : IDisposable
{
    public const string AnyPort = "http://127.0.0.1:0";

    private readonly HttpClient http = new(new HttpClientHandler { UseProxy = false })
    {
        BaseAddress = address,
        Timeout = Wait.Limit,
    };

    public static async Task<Health> OfAsync(Running worker)
    {
        await worker.LogsAsync("Health checks are answered at");
        return new Health(new Uri(Address().Match(worker.Log).Value));
    }

    public async Task<string> AskAsync(string path)
    {
        using var response = await http.GetAsync(path);
        return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
    }

    public Task SaysAsync(string answer) =>
        Wait.UntilAsync(async () => await AskAsync("/health/ready") == answer, answer);

    public void Dispose() => http.Dispose();

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();
}
