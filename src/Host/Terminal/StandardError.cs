namespace RiskPipeline.Host.Terminal;

internal static class StandardError
{
    public static void Warn(string text) => Console.Error.WriteLine(TextTable.Safe($"warning: {text}"));
}
