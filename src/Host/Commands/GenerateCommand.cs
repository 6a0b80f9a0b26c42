using System.CommandLine;
using RiskPipeline.Contracts;
using RiskPipeline.Host.Synthetic;

namespace RiskPipeline.Host.Commands;

internal sealed class GenerateCommand : Command
{
    public GenerateCommand()
        : base(
            "generate",
            "Write a synthetic network in the native table, for trials and benchmarks.\nExample: riskpipeline generate --count 10000 --seed 1 --out network"
        )
    {
        var count = new Option<int>("--count")
        {
            Description = "How many culverts",
            DefaultValueFactory = _ => 1000,
            HelpName = "n",
        };
        var seed = new Option<int>("--seed")
        {
            Description = "The same seed gives the same network",
            DefaultValueFactory = _ => 1,
            HelpName = "n",
        };
        var folder = new Option<string>("--out")
        {
            Description = $"The folder for {SyntheticNetwork.FileName}",
            DefaultValueFactory = _ => "synthetic",
            HelpName = "folder",
        };
        Options.Add(count);
        Options.Add(seed);
        Options.Add(folder);
        SetAction(
            (parsed, cancellation) =>
            {
                var culverts = parsed.GetValue(count) is var asked and >= 1 and <= 99_999_999
                    ? asked
                    : throw new UnusableInputException("--count must lie between 1 and 99999999.");
                Directory.CreateDirectory(parsed.GetRequiredValue(folder));
                var path = Path.Combine(parsed.GetRequiredValue(folder), SyntheticNetwork.FileName);
                SyntheticNetwork.Write(path, culverts, parsed.GetValue(seed), cancellation);
                Console.WriteLine($"Wrote {culverts:N0} synthetic culverts to {path}");
                return Task.FromResult(ExitCode.Done);
            }
        );
    }
}
