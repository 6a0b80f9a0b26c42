using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Host.Commands;
using RiskPipeline.Host.Settings;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Host.Tests.Releases;

/// <summary>What a script can rely on, a line each: flags, settings, columns, files, JSON keys, views and routes.</summary>
internal static class CommandSurface
{
    private const string Culvert = "--shape pipe --diameter-m 0.8 --cover-m 2 --area-km2 0.4 --runoff-l-s-km2 25";

    private static readonly string[] Pages =
    [
        "/",
        "/runs",
        "/runs/1",
        "/runs/current/list",
        "/runs/current/culvert?id=DP7",
        "/runs/current/routes",
        "/runs/current/risk",
        "/runs/current/data",
        "/runs/current/files",
    ];

    private static readonly string[] Resources =
    [
        "/api/runs",
        "/api/runs/current",
        "/api/runs/current/culverts",
        "/api/runs/current/culvert?id=DP7",
    ];

    public static async Task<List<string>> LinesAsync(TempFolder folder)
    {
        var sample = TestFiles.InRepository("samples/soknedal");
        string[] store = ["--out", folder["out"]];
        List<string> lines =
        [
            .. Flags(Cli.Root(), "riskpipeline"),
            .. SettingsLoader.Keys().Select(key => $"setting {key}"),
            .. Columns.All.Select(column => $"input {column.Name} {column.Id} {column.Kind} {column.Unit}".TrimEnd()),
            .. Columns.All.SelectMany(column => column.Words.Select((word, i) => $"word {column.Name} {i} {word}")),
            .. await JsonKeysAsync("run", [sample, .. store]),
            .. await JsonKeysAsync("check", [sample]),
            .. await JsonKeysAsync("assess", Culvert.Split(' ')),
            .. await JsonKeysAsync("size", ["--flow-m3s", "2.5"]),
            .. await PlanKeysAsync(folder),
        ];
        lines.AddRange(Files(folder["out"]));
        lines.AddRange(Views(folder["out/riskpipeline.db"]));
        lines.AddRange(await RoutesAsync(store));
        return lines;
    }

    // No measure pays at the sample's culverts, so a plan for them would be empty.
    private static async Task<IEnumerable<string>> PlanKeysAsync(TempFolder folder)
    {
        var input = folder.Write(
            "small.csv",
            "id,height_m,cover_m,area_km2,runoff_l_s_km2,aadt\na,0.8,1,0.9,45,4000\n"
        );
        (await Tool.RunAsync("run", input, "--formats", "csv", "--out", folder["planned"])).Succeeded();
        return await JsonKeysAsync("plan", ["--budget", "5e7", "--out", folder["planned"]]);
    }

    private static IEnumerable<string> Flags(Command command, string path) =>
        [
            $"command {path}",
            .. command
                .Options.SelectMany(option => option.Aliases.Append(option.Name))
                .Select(name => $"flag {path} {name}"),
            .. command.Subcommands.SelectMany(sub => Flags(sub, $"{path} {sub.Name}")),
        ];

    private static IEnumerable<string> Files(string folder) =>
        [
            .. Directory.GetFiles(folder).Select(file => $"file {Path.GetFileName(file)}"),
            .. from file in Directory.GetFiles(folder, "*.csv")
            from column in File.ReadLines(file).First().Split(',').Index()
            select $"column {Path.GetFileName(file)} {column.Index} {column.Item}",
            .. Keys(JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "run.json"))), "json run.json "),
        ];

    private static List<string> Views(string store)
    {
        using var connection = new SqliteConnection($"Data Source={store};Pooling=false");
        return
        [
            .. connection.Query<string>(
                """
                SELECT 'view ' || v.name || ' ' || c.cid || ' ' || c.name
                FROM sqlite_master AS v, pragma_table_info(v.name) AS c WHERE v.type = 'view'
                """
            ),
        ];
    }

    private static async Task<IEnumerable<string>> JsonKeysAsync(string command, string[] arguments) =>
        Keys((await Tool.RunAsync([command, "--json", .. arguments])).Json, $"json {command} ");

    private static IEnumerable<string> Keys(JsonElement json, string path) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Keys(item, path + "[]")),
            JsonValueKind.Object => json.EnumerateObject().SelectMany(member => Keys(member, path)),
            _ => [],
        };

    private static IEnumerable<string> Keys(JsonProperty member, string parent)
    {
        var path = $"{parent}/{member.Name}";

        // The keys of these are data: which of them appear depends on the results.
        var isTally = member.Name is "priorities" or "actions" or "missing" or "assumed" or "findings" or "figures";
        return isTally && member.Value.ValueKind == JsonValueKind.Object ? [path] : [path, .. Keys(member.Value, path)];
    }

    private static async Task<List<string>> RoutesAsync(string[] store)
    {
        using var server = Process.Start(Tool.StartInfo(["serve", "--port", "0", .. store]))!;
        try
        {
            server.BeginErrorReadLine();
            var address = (await server.StandardOutput.ReadLineAsync())!.Split(' ')[^1];
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false })
            {
                BaseAddress = new(address),
            };
            List<string> lines = [.. Operations(JsonElement.Parse(await client.GetStringAsync("/openapi.json")))];
            foreach (var page in Pages)
            {
                using var answer = await client.GetAsync(page);
                lines.Add($"page {page} {(answer.StatusCode == HttpStatusCode.OK ? "answers" : "fails")}");
            }

            foreach (var resource in Resources)
            {
                lines.AddRange(Keys(JsonElement.Parse(await client.GetStringAsync(resource)), $"json {resource} "));
            }

            return lines;
        }
        finally
        {
            server.Kill(entireProcessTree: true);
            await server.WaitForExitAsync();
        }
    }

    private static IEnumerable<string> Operations(JsonElement description) =>
        from path in description.GetProperty("paths").EnumerateObject()
        from method in path.Value.EnumerateObject()
        let parameters = method.Value.TryGetProperty("parameters", out var given) ? given.EnumerateArray().ToList() : []
        from name in parameters.Select(parameter => $" {parameter.GetProperty("name")}").Append("")
        select $"route {method.Name} {path.Name}{name}";
}
