using RiskPipeline.Web.Tests.Browser;

namespace RiskPipeline.Web.Tests.Served;

/// <summary>
/// Run 1 of a generated network and some awkward culverts, served openly and, in Norwegian, behind tokens. Tests add
/// only scoped runs.
/// </summary>
public sealed class Network : IAsyncLifetime
{
    public const int Culverts = 125;
    public const string Plain = "plain";
    public const string ReadToken = "read-0123456789abcdef";
    public const string RunToken = "run-0123456789abcdef";

    public static readonly string[] OddIds = ["=1+1", "<b>x</b>", "</script>", "a/../b?c=d&e#f %2F+Æ"];

    internal TempFolder Folder { get; } = new();

    public Server Open { get; private set; } = null!;

    public Server Locked { get; private set; } = null!;

    /// <summary>The address of the list with a query, in the file or as it is served.</summary>
    public string ListAddress(bool isFile, string query = "") =>
        (
            isFile
                ? $"{new Uri(Folder["out/report.html"]).AbsoluteUri}#list?{query}"
                : $"{Open.Url}/runs/1/list?{query}"
        ).TrimEnd('?');

    public async ValueTask InitializeAsync()
    {
        (await Tool.RunAsync("generate", "--count", "120", "--seed", "8", "--out", Folder["in"])).Succeeded();
        Folder.Write(
            "in/odd.csv",
            string.Join(
                '\n',
                [
                    "id,route,shape,diameter_m,cover_m,area_km2,runoff_l_s_km2,lat,lon",
                    $"{Plain},Økernveien,pipe,1.6,2,0.2,20,60,10",
                    .. OddIds.Select(id => $"{id},<i>r</i>,pipe,0.4,1,2,20,60.1,10"),
                ]
            )
        );
        (await Tool.RunAsync("run", Folder["in"], "--out", Folder["out"], "--formats", "csv,html")).Succeeded();
        var store = Folder["out/riskpipeline.db"];
        var tokens = Folder.Write(
            "tokens.toml",
            $"""
            language = "nb"
            [serve]
            read_tokens = ["{ReadToken}"]
            run_tokens = ["{RunToken}"]
            allowed_hosts = ["culverts.example"]
            """
        );
        Open = await Server.StartAsync("--store", store);
        Locked = await Server.StartAsync("--store", store, "--config", tokens);
    }

    public async ValueTask DisposeAsync()
    {
        using (Folder)
        {
            await using var open = Open;
            await using var locked = Locked;
        }
    }
}

[CollectionDefinition(nameof(Network))]
public sealed class SharedNetwork : ICollectionFixture<Network>, ICollectionFixture<Chromium>;
