using System.Text.RegularExpressions;

namespace RiskPipeline.Host.Commands;

internal static partial class Secrets
{
    /// <summary>
    /// Masks passwords in URLs, with or without their scheme, and in connection strings. A
    /// mistyped flag makes the parser, for one, repeat its value.
    /// </summary>
    public static string Hide(string message) => Password().Replace(message, "***");

    [GeneratedRegex(
        @"(?<=://[^\s:/]*:)\S*(?=@)|(?<=\w{2}:)(?!//)\S+(?=@)|(?<=(password|pwd)\s*=\s*)[^;&\s]+",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Password();
}
