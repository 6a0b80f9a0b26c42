namespace RiskPipeline.Host.Commands;

/// <summary>A command that does something. Where it cannot, it throws an error that is worded for the user.</summary>
internal sealed class Verb : Command
{
    /// <param name="example">What follows the program's name in a typical call.</param>
    /// <param name="flags">With a <see cref="SettingFlag"/> among them, it takes <c>--config</c> too.</param>
    public Verb(string name, string description, string example, Option[] flags, Func<Call, Task> run)
        : base(name, $"{description}\nExample: riskpipeline {example}")
    {
        foreach (var flag in flags.OfType<SettingFlag>().Any() ? [Flags.Config, .. flags] : flags)
        {
            Options.Add(flag);
        }

        SetAction(
            async (parsed, cancellation) =>
            {
                var call = new Call(parsed, cancellation);
                await run(call);
                return call.HasFailed ? ExitCode.Failed : ExitCode.Done;
            }
        );
    }

    public Verb(string name, string description, string example, Option[] flags, Action<Call> run)
        : this(name, description, example, flags, call => Task.Run(() => run(call))) { }
}
