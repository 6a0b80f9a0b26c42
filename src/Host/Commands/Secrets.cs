using System.Text.RegularExpressions;

namespace RiskPipeline.Host.Commands;

internal static partial class Secrets
{
    /// <summary>
    /// Masks passwords in URLs and connection strings. A mistyped flag makes the parser, for one, repeat its value.
    /// </summary>
    public static string Hide(string message) => Password().Replace(message, "***");

    [GeneratedRegex(@"(?<=://[^\s:/]*:)\S*(?=@)|(?<=(password|pwd)\s*=\s*)[^;&\s]+", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
