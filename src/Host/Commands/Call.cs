using System.CommandLine.Parsing;
using System.Numerics;
using System.Text.Json.Nodes;
using RiskPipeline.Host.Settings;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Storage;

namespace RiskPipeline.Host.Commands;

/// <summary>One call of a command: what was typed, the settings that it comes to, and the form of its answer.</summary>
internal sealed class Call(ParseResult parsed, CancellationToken cancellation)
{
    public CancellationToken Cancellation => cancellation;

    public PipelineSettings Settings =>
        field ??= SettingsLoader.Load(
            Get(Flags.Config),
            Environment.GetEnvironmentVariables(),
            [.. Given<SettingFlag>().Select(flag => KeyValuePair.Create(flag.Key, parsed.GetRequiredValue(flag)))]
        );

    public RunScope Scope => new() { Routes = Get(Flags.Routes), Ids = Get(Flags.Ids) };

    /// <summary>For a failure that the answer itself tells of.</summary>
    public bool HasFailed { get; set; }

    /// <summary>
    /// What a suggested command needs to find the same settings, store and files. It has no password.
    /// </summary>
    public string FlagsToRepeat =>
        string.Concat(
            from given in parsed.CommandResult.Children.OfType<OptionResult>()
            where given.Option.Name is "--config" or "--out" or "--formats" or "--language" or "--store"
            from value in given.Tokens.Select(token => token.Value)
            where given.Option.Name != "--store" || Store.IsFile(value)
            select value.Contains(' ') ? $" {given.Option.Name} \"{value}\"" : $" {given.Option.Name} {value}"
        );

    public T? Get<T>(Option<T> flag) => parsed.GetValue(flag);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public bool Has(Option flag) => parsed.GetResult(flag) is { Implicit: false };

    /// <summary>Those that were typed, in the order of the help.</summary>
    public IEnumerable<TFlag> Given<TFlag>()
        where TFlag : Option => parsed.CommandResult.Command.Options.Where(Has).OfType<TFlag>();

    /// <exception cref="UnusableInputException">It is given, and lies outside the closed range.</exception>
    public T? Within<T>(Option<T?> flag, double low, double high)
        where T : struct, INumber<T>
    {
        var number = Get(flag) is { } given ? double.CreateChecked(given) : low;
        return SettingChecks.Within(flag.Name, number, low, high).FirstOrDefault() is { } problem
            ? throw new UnusableInputException(problem)
            : Get(flag);
    }

    /// <summary>The digests of the deciding settings that the file names or that are not the defaults.</summary>
    public Dictionary<string, string> GivenSettings()
    {
        var file = Get(Flags.Config) ?? Environment.GetEnvironmentVariable(SettingsLoader.ConfigVariable);
        var named = string.IsNullOrEmpty(file) ? [] : SettingsFile.Read(file).Select(pair => pair.Key);
        var keys = named.Union(DecidingSettings.Changed(Settings));
        return DecidingSettings.Of(Settings).IntersectBy(keys, pair => pair.Key).ToDictionary();
    }

    /// <summary>Prints the answer as JSON where that was asked for, and otherwise as text.</summary>
    public void Answer(Func<JsonNode> json, Action printText)
    {
        if (Get(Flags.Json))
        {
            Console.WriteLine(RunJson.Indented(json()));
        }
        else
        {
            printText();
        }
    }

    /// <param name="folder">Where the run's report was written, if it was.</param>
    /// <param name="isAskedAbout">
    /// The run's state is the answer, as for <c>runs show</c>. Being held back is then part of it, not a warning.
    /// </param>
    public void Answer(Store store, Run run, string? folder = null, bool isAskedAbout = false)
    {
        var printer = new RunPrinter(store, run, Settings.Language, FlagsToRepeat);
        printer.PrintWarnings(ofGate: !isAskedAbout || Get(Flags.Json));
        Answer(() => printer.Json(folder), () => printer.Print(folder, tellsOfGate: isAskedAbout));
    }
}
