namespace RiskPipeline.Host.Commands;

internal class Flag<T> : Option<T>
{
    /// <param name="value">What the help calls its value, such as the unit.</param>
    public Flag(string name, string? value, string description)
        : base(name)
    {
        HelpName = value;
        Description = description;
    }
}

internal sealed class Switch(string name, string description) : Flag<bool>(name, value: null, description);

/// <summary>The flags that several commands take.</summary>
internal static class Flags
{
    public static readonly Flag<string> Config = new("--config", "file", "A TOML settings file");
    public static readonly Switch Json = new("--json", "Print JSON, with the column names as keys");
    public static readonly Flag<long?> Run = new("--run", "id", "The run. Default: the current list");
    public static readonly Flag<string[]> Routes = new("--route", "route", "Only this route. Repeat for more");
    public static readonly Flag<string[]> Ids = new(
        "--id",
        "id",
        "Only this culvert, beside any routes. Repeat for more"
    );
    public static readonly Flag<double?> TailwaterM = new(
        "--tailwater-m",
        "m",
        "Tailwater as a depth above the outlet's invert"
    );
    public static readonly Switch Wait = new(
        "--wait",
        "Wait for the outcome. Without a broker the work is done here, and it always waits"
    );
}
