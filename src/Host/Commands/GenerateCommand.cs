using RiskPipeline.Host.Synthetic;

namespace RiskPipeline.Host.Commands;

internal sealed class GenerateCommand : Command
{
    private const int NetworkCulverts = 1000;
    private const int LandscapeCulverts = 50;

    private readonly Option<int?> count = new("--count")
    {
        Description = $"How many culverts. Default: {NetworkCulverts}, or about {LandscapeCulverts} with --terrain",
        HelpName = "n",
    };

    private readonly Option<int> seed = new("--seed")
    {
        Description = "The same seed gives the same network",
        DefaultValueFactory = _ => 1,
        HelpName = "n",
    };

    private readonly Option<string> folder = new("--out")
    {
        Description = $"The folder for {SyntheticNetwork.FileName}",
        DefaultValueFactory = _ => "synthetic",
        HelpName = "folder",
    };

    private readonly Option<bool> terrain = new("--terrain")
    {
        Description = "Write a landscape instead: an export with no catchments, a terrain model, roads and the truth",
    };

    private readonly Option<int?> cellM = new("--cell-m")
    {
        Description = "The terrain model's cell size in metres. Default: 1",
        HelpName = "n",
    };

    public GenerateCommand()
        : base(
            "generate",
            "Write a synthetic network in the native table, for trials and benchmarks.\n"
                + "Example: riskpipeline generate --count 10000 --seed 1 --out network"
        )
    {
        Options.Add(count);
        Options.Add(seed);
        Options.Add(folder);
        Options.Add(terrain);
        Options.Add(cellM);
        SetAction(
            (parsed, cancellation) =>
            {
                if (parsed.GetValue(terrain))
                {
                    WriteLandscape(parsed, cancellation);
                }
                else
                {
                    WriteNetwork(parsed, cancellation);
                }

                return Task.FromResult(ExitCode.Done);
            }
        );
    }

    private static int Within(string flag, int value, int most) =>
        value >= 1 && value <= most
            ? value
            : throw new UnusableInputException($"{flag} must lie between 1 and {most}.");

    private void WriteNetwork(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(cellM) is not null)
        {
            throw new UnusableInputException("--cell-m needs --terrain.");
        }

        var culverts = Within(count.Name, parsed.GetValue(count) ?? NetworkCulverts, 99_999_999);
        Directory.CreateDirectory(parsed.GetRequiredValue(folder));
        var path = Path.Combine(parsed.GetRequiredValue(folder), SyntheticNetwork.FileName);
        SyntheticNetwork.Write(path, culverts, parsed.GetValue(seed), cancellation);
        Console.WriteLine($"Wrote {culverts:N0} synthetic culverts to {path}");
    }

    private void WriteLandscape(ParseResult parsed, CancellationToken cancellation)
    {
        var asked = Within("With --terrain, --count", parsed.GetValue(count) ?? LandscapeCulverts, 2000);
        var cell = Within(cellM.Name, parsed.GetValue(cellM) ?? 1, 50);
        var root = parsed.GetRequiredValue(folder);
        var culverts = new LandscapeFiles(asked, parsed.GetValue(seed)).Write(root, cell, cancellation);
        var inputs = Path.Combine(root, LandscapeFiles.InputsFolder);
        Console.WriteLine($"Wrote {culverts:N0} synthetic culverts, their terrain model and their roads to {inputs}");
        Console.WriteLine($"Their true catchments and cover are in {Path.Combine(root, LandscapeFiles.TruthName)}");
        Console.WriteLine($"Next: riskpipeline run {inputs} --runoff-l-s-km2 25");
    }
}
