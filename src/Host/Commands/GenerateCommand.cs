using RiskPipeline.Host.Synthetic;

namespace RiskPipeline.Host.Commands;

internal static class GenerateCommand
{
    private const int NetworkCulverts = 1000;
    private const int LandscapeCulverts = 50;

    private static readonly Flag<int?> Count = new(
        "--count",
        "n",
        $"How many culverts. Default: {NetworkCulverts}, or about {LandscapeCulverts} with --terrain"
    );
    private static readonly Flag<int?> Seed = new("--seed", "n", "The same seed gives the same network. Default: 1");
    private static readonly Flag<string> Folder = new(
        "--out",
        "folder",
        $"The folder for {SyntheticNetwork.FileName}. Default: synthetic"
    );
    private static readonly Switch Terrain = new(
        "--terrain",
        "Write a landscape instead: an export with no catchments, a terrain model, roads and the truth"
    );
    private static readonly Flag<int?> CellM = new(
        "--cell-m",
        "n",
        "The terrain model's cell size in metres. Default: 1"
    );

    public static Command Create() =>
        new Verb(
            "generate",
            "Write a synthetic network in the native table, for trials and benchmarks.",
            "generate --count 10000 --seed 1 --out network",
            [Count, Seed, Folder, Terrain, CellM],
            Run
        );

    private static void Run(Call call)
    {
        Action<Call, string, int> write = call.Get(Terrain) ? WriteLandscape : WriteNetwork;
        write(call, call.Get(Folder) ?? "synthetic", call.Get(Seed) ?? 1);
    }

    private static void WriteNetwork(Call call, string folder, int seed)
    {
        if (call.Has(CellM))
        {
            throw new UnusableInputException("--cell-m needs --terrain.");
        }

        var culverts = call.Within(Count, 1, 99_999_999) ?? NetworkCulverts;
        Directory.CreateDirectory(folder);
        var path = Path.Combine(folder, SyntheticNetwork.FileName);
        SyntheticNetwork.Write(path, culverts, seed, call.Cancellation);
        Console.WriteLine($"Wrote {culverts:N0} synthetic culverts to {path}");
    }

    private static void WriteLandscape(Call call, string root, int seed)
    {
        var asked = call.Within(Count, 1, 2000) ?? LandscapeCulverts;
        var cellM = call.Within(CellM, 1, 50) ?? 1;
        var culverts = new LandscapeFiles(asked, seed).Write(root, cellM, call.Cancellation);
        var inputs = Path.Combine(root, LandscapeFiles.InputsFolder);
        Console.WriteLine($"Wrote {culverts:N0} synthetic culverts, their terrain model and their roads to {inputs}");
        Console.WriteLine($"Their true catchments and cover are in {Path.Combine(root, LandscapeFiles.TruthName)}");
        Console.WriteLine($"Next: riskpipeline run {inputs} --runoff-l-s-km2 25");
    }
}
