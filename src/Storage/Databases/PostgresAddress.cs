using System.Text.RegularExpressions;
using Npgsql;
using RiskPipeline.Contracts;

namespace RiskPipeline.Storage.Databases;

/// <summary>
/// Reads a <c>postgres://</c> URL or Npgsql's key=value form. No message repeats the text, which may hold a password.
/// </summary>
internal static partial class PostgresAddress
{
    // libpq's parameter names, where Npgsql's differ.
    private static readonly Dictionary<string, string> Keys = new(StringComparer.OrdinalIgnoreCase)
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>Whether the text is meant for a server at all. Anything else is a SQLite file.</summary>
    public static bool IsServer(string text) =>
        text.Contains("://", StringComparison.Ordinal) || ServerKey().IsMatch(text);

    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var address = text.Contains("://", StringComparison.Ordinal)
                ? FromUrl(new Uri(text))
                : new NpgsqlConnectionStringBuilder(text);
            address.ApplicationName ??= "riskpipeline";
            if (!address.ShouldSerialize("Command Timeout"))
            {
                // Removing a national run takes longer than the default 30 s on a slow disk.
                address.CommandTimeout = 600;
            }

            if (!address.ShouldSerialize("GSS Encryption Mode"))
            {
                // Trying it prints an error wherever Kerberos is not installed.
                address.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            return string.IsNullOrEmpty(address.Host) ? throw new FormatException() : address;
        }
        catch (Exception error)
            when (error is FormatException or ArgumentException or KeyNotFoundException or OverflowException)
        {
            throw new UnusableInputException(
                "The store is not a valid address, or has an unknown parameter. Write postgres://user:password@host:5432/database?sslmode=verify-full "
                    + "with special characters percent-encoded, or Host=…;Username=…;Database=…, or the path of a SQLite file."
            );
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        if (url.Scheme is not ("postgres" or "postgresql"))
        {
            throw new FormatException();
        }

        var user = url.UserInfo.Split(':', 2);
        var address = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Username = Decode(user[0]),
            Password = Decode(user.ElementAtOrDefault(1)),
            Database = Decode(url.AbsolutePath.Trim('/')),
        };
        foreach (
            var pair in url
                .Query.TrimStart('?')
                .Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('=', 2))
        )
        {
            var (key, value) = (Uri.UnescapeDataString(pair[0]), Decode(pair.ElementAtOrDefault(1)));
            address[Keys.GetValueOrDefault(key, key)] = key.Equals("sslmode", StringComparison.OrdinalIgnoreCase)
                ? value?.Replace("-", "")
                : value;
        }

        return address;
    }

    private static string? Decode(string? text) => string.IsNullOrEmpty(text) ? null : Uri.UnescapeDataString(text);

    [GeneratedRegex(@"(^|[;\s])(host|server|password)\s*=|^postgres(ql)?:", RegexOptions.IgnoreCase)]
    private static partial Regex ServerKey();
}
