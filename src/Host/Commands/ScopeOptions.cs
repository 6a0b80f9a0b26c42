namespace RiskPipeline.Host.Commands;

/// <summary>The flags that narrow a command to some routes and culverts.</summary>
internal sealed class ScopeOptions
{
    private readonly Option<string[]> routes = new("--route")
    {
        Description = "Only this route. Repeat for more",
        HelpName = "route",
    };
    private readonly Option<string[]> ids = new("--id")
    {
        Description = "Only this culvert, beside any routes. Repeat for more",
        HelpName = "id",
    };

    public ScopeOptions(Command command)
    {
        command.Options.Add(routes);
        command.Options.Add(ids);
    }

    public RunScope Read(ParseResult parsed) => new() { Routes = parsed.GetValue(routes), Ids = parsed.GetValue(ids) };
}
