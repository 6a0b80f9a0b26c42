namespace RiskPipeline.Web.Tests.FileReport;

/// <summary>A class fixture: reports written by the real command.</summary>
public sealed class WrittenReports : IDisposable
{
    private readonly TempFolder folder = new();
    private Task<string>? network;

    /// <summary>A generated network with more culverts than there is room for full sheets.</summary>
    public Task<string> Network => network ??= GenerateAsync();

    /// <summary>Runs a table into a folder of this name, and returns the report's address.</summary>
    public Task<string> OfTableAsync(string name, string table, string settings = "") =>
        RunAsync(name, folder.Write($"{name}.csv", table), "--config", folder.Write($"{name}.toml", settings));

    public async Task<string> RunAsync(string name, params string[] arguments)
    {
        (await Tool.RunAsync(["run", .. arguments, "--out", folder[name], "--formats", "html"])).Succeeded();
        return new Uri(folder[$"{name}/report.html"]).AbsoluteUri;
    }

    public void Dispose() => folder.Dispose();

    private async Task<string> GenerateAsync()
    {
        (await Tool.RunAsync("generate", "--count", "900", "--seed", "1", "--out", folder["generated"])).Succeeded();
        return await RunAsync("network", folder["generated"]);
    }
}
