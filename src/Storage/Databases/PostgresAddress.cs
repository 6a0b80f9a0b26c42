using System.Text.RegularExpressions;
using Npgsql;
using RiskPipeline.Model;

namespace RiskPipeline.Storage.Databases;

/// <summary>
/// Reads a <c>postgres://</c> URL or Npgsql's key=value form. No message repeats the text, which may hold a password.
/// </summary>
internal static partial class PostgresAddress
{
    // With the keep-alive's pause before it, a connection that has gone silent is noticed within a minute.
    private const int CommandTimeoutS = 40;

    private const string Forms =
        "Write postgres://user:password@host:5432/database?sslmode=verify-full with special characters "
        + "percent-encoded, or Host=…;Username=…;Database=…, or the path of a SQLite file.";

    // libpq's parameter names, where Npgsql's differ.
    private static readonly Dictionary<string, string> Keys = new(StringComparer.OrdinalIgnoreCase)
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["connect_timeout"] = "Timeout",
        ["command_timeout"] = "Command Timeout",
        ["application_name"] = "Application Name",
        ["channel_binding"] = "Channel Binding",
        ["target_session_attrs"] = "Target Session Attributes",
        ["gssencmode"] = "GSS Encryption Mode",
        ["keepalives"] = "TCP Keepalive",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
    };

    /// <summary>Whether the text is meant for a server at all, however badly. Anything else is a SQLite file.</summary>
    public static bool IsServer(string text) => IsUrl(text) || ServerSign().IsMatch(text);

    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        try
        {
            var address = IsUrl(text) ? FromUrl(text) : new NpgsqlConnectionStringBuilder(text);
            RefuseMisplacedPassword(address);
            AddDefaults(address);
            return address;
        }
        catch (Exception error) when (IsMalformed(error))
        {
            throw new UnusableInputException($"The store is not a valid address, or has an unknown parameter. {Forms}");
        }
    }

    /// <summary>The driver would not name an absent file, and may take it for an outage.</summary>
    public static void RequireCertificateFiles(NpgsqlConnectionStringBuilder address)
    {
        string?[] paths = [address.RootCertificate, address.SslCertificate, address.SslKey];
        if (Array.Find(paths, path => path is not null && !File.Exists(path)) is { } absent)
        {
            throw new UnusableInputException($"The store's address names the file {absent}, which does not exist.");
        }
    }

    private static bool IsUrl(string text) => text.Contains("://", StringComparison.Ordinal);

    private static bool IsMalformed(Exception error) =>
        error is FormatException or ArgumentException or KeyNotFoundException or OverflowException;

    /// <summary>A slip in the separators can move the password into a part that is printed.</summary>
    private static void RefuseMisplacedPassword(NpgsqlConnectionStringBuilder address)
    {
        var isHost = address.Host is { Length: > 0 } host && !host.AsSpan().ContainsAny("@= ");
        var areNames = !$"{address.Database}{address.Username}".AsSpan().ContainsAny("=:");
        if (!isHost || !areNames)
        {
            throw new FormatException();
        }
    }

    private static void AddDefaults(NpgsqlConnectionStringBuilder address)
    {
        address.ApplicationName ??= "riskpipeline";
        if (!address.ShouldSerialize("Command Timeout"))
        {
            address.CommandTimeout = CommandTimeoutS;
        }

        if (!address.ShouldSerialize("Keepalive"))
        {
            // Idle connections are tried too, or each dead one in the pool would cost a time-out of its own.
            address.KeepAlive = (address.CommandTimeout + 3) / 4;
        }

        if (!address.ShouldSerialize("GSS Encryption Mode"))
        {
            // Trying it prints an error wherever Kerberos is not installed.
            address.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        // Among several hosts only the primary will do. Npgsql refuses the parameter where there is no choice.
        var hasChoice = address.Host!.Contains(',', StringComparison.Ordinal);
        address.TargetSessionAttributes = hasChoice ? address.TargetSessionAttributes ?? "read-write" : null;
    }

    private static NpgsqlConnectionStringBuilder FromUrl(string text)
    {
        if (Url().Match(text) is not { Success: true, Groups: var parts })
        {
            throw new FormatException();
        }

        var address = new NpgsqlConnectionStringBuilder
        {
            Username = Decode(parts["user"].Value),
            Password = Decode(parts["password"].Value),
            Database = Decode(parts["database"].Value),
        };
        SetHosts(address, parts["hosts"].Value);
        foreach (var parameter in parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var pair = parameter.Split('=', 2);
            SetParameter(address, Uri.UnescapeDataString(pair[0]), Decode(pair.ElementAtOrDefault(1)));
        }

        return address;
    }

    private static void SetHosts(NpgsqlConnectionStringBuilder address, string list)
    {
        var hosts = Array.ConvertAll(list.Split(','), host => new Uri($"postgres://{host}"));
        if (hosts is [var only])
        {
            address.Host = only.IdnHost;
            address.Port = only.Port > 0 ? only.Port : NpgsqlConnection.DefaultPort;
        }
        else
        {
            address.Host = string.Join(',', hosts.Select(host => host.Authority));
        }
    }

    private static void SetParameter(NpgsqlConnectionStringBuilder address, string name, string? value)
    {
        var key = Keys.GetValueOrDefault(name, name);
        try
        {
            address[key] = key switch
            {
                "SSL Mode" => value?.Replace("-", ""),
                "TCP Keepalive" => value != "0",
                _ => value,
            };
        }
        catch (Exception error) when (IsMalformed(error) && value is not null && ParameterName().IsMatch(name))
        {
            throw new UnusableInputException(
                $"The store's parameter '{name}' is not supported, or has a value that it cannot take."
            );
        }
    }

    private static string? Decode(string? text) => string.IsNullOrEmpty(text) ? null : Uri.UnescapeDataString(text);

    [GeneratedRegex(
        @"^\s*postgres(ql)?://((?<user>[^:@/?#]*)(:(?<password>[^@/?#]*))?@)?(?<hosts>[^@/?#\s]*)"
            + @"(/(?<database>[^@/?#]*?)/?)?(\?(?<query>[^#]*?))?\s*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Url();

    [GeneratedRegex("^[a-z_]{1,30}$")]
    private static partial Regex ParameterName();

    // A key of a connection string, a scheme that has lost a slash, "user:password@host", or "host:5432/database".
    // The colon of a Windows drive is not one of these.
    [GeneratedRegex(
        @"(^|[;\s?&])(host|server|password|pwd|psw|username|user id)\s*=|^(jdbc:)?postgres(ql)?(:|//)"
            + @"|(?<!^(\\\\\?\\)?[a-z](?=:[\\/])):.*@|^[\w.-]{2,}:\d+(/|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ServerSign();
}
