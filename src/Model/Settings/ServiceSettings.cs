using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings;

/// <summary>How often a public service is called, and how long it is waited for.</summary>
public abstract record ServiceSettings
{
    /// <summary>The most requests in a second, up to 40, which is NVDB's limit.</summary>
    [Range(0.01, 40)]
    public double CallsPerSecond { get; init; } = 1;

    /// <summary>How long one attempt at one request may take.</summary>
    [Range(0.1, 3600)]
    public double TimeoutS { get; init; } = 120;

    /// <summary>How often a request that failed is tried again, from 0 to 20.</summary>
    [Range(0, 20)]
    public int Retries { get; init; } = 5;

    /// <summary>The wait before the first retry. It doubles with each.</summary>
    [Range(0.0, 60)]
    public double RetryDelayS { get; init; } = 1;

    protected static IEnumerable<string> AddressProblems(string key, string address) =>
        SettingChecks.Unless(
            Uri.TryCreate(address, UriKind.Absolute, out var url)
                && url is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" },
            $"{key} must be an http or https address with no password or query"
        );
}
