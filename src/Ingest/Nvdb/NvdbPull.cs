using System.Net;
using System.Text.Json;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>Fetches every page of a query from NVDB API Les v4, or fails. It never yields a part of the list.</summary>
internal sealed class NvdbPull : IDisposable
{
    private readonly string name;
    private readonly NvdbSettings settings;
    private readonly InputSettings limits;
    private readonly Uri home;
    private readonly RetryingClient client;

    public NvdbPull(string name, NvdbSettings settings, InputSettings limits)
    {
        this.name = name;
        this.settings = settings;
        this.limits = limits;
        home = new Uri(settings.Url);
        client = new RetryingClient(
            home,
            new CallLimits(settings.CallsPerSecond, settings.TimeoutS, settings.Retries, settings.RetryDelayS),
            ("X-Client", settings.Client),
            ("Accept", "application/json")
        );
    }

    /// <summary>Writes the pages of one object type, one after another.</summary>
    public async Task SaveAsync(int type, Stream target, CancellationToken cancellation)
    {
        HashSet<string> ids = [];
        List<double> announced = [];
        HashSet<Uri> visited = [];
        for (var url = FirstPage(type); url is not null; )
        {
            var bytes = visited.Add(url)
                ? await FetchAsync(url, cancellation)
                : throw Failure("the server leads back to a page that it has given");
            using var page = Parse(bytes);
            var metadata = page.RootElement.Get("metadata");
            var objects = page.RootElement.Get("objekter").Items().ToList();
            var returned = objects.Count;
            if (metadata.Get("returnert").Number() != returned)
            {
                throw Failure("a reply is not a whole page of objects");
            }

            var known = ids.Count;
            ids.UnionWith(objects.Select(item => item.Get("id").Text()));
            if (returned > 0 && ids.Count == known)
            {
                throw Failure("the server leads back to objects that it has given");
            }

            announced.AddRange(metadata.Get("antall").Number() is { } total ? [total] : []);
            if (announced is [var promised, ..] && ids.Count > promised + MostChangedDuringPull(promised) + returned)
            {
                throw Failure($"it went on past the {promised:0} objects that the server announced");
            }

            await target.WriteAsync(bytes, cancellation);
            if (target.Length > limits.MaxFileMb * Limits.Megabyte)
            {
                throw Failure(Limits.TooLarge(limits.MaxFileMb).Message);
            }

            url = returned == 0 ? null : NextPage(url, metadata.Get("neste"));
            var isKnownEnd = returned == 0 || announced.Count > 0 || returned < metadata.Get("sidestørrelse").Number();
            if (url is null && !isKnownEnd)
            {
                throw Failure("a full page has no link to the next");
            }
        }

        if (announced is [var first, ..] && ids.Count < Math.Max(announced.Min(), first - MostChangedDuringPull(first)))
        {
            throw Failure($"it ended after {ids.Count} of {first:0} objects");
        }
    }

    // NVDB is edited while it is read, and each page gives the count as it then is. A larger change is a fault.
    private static double MostChangedDuringPull(double total) => Math.Max(2, 0.01 * total);

    public void Dispose() => client.Dispose();

    private Uri FirstPage(int type)
    {
        (string Key, string Value)[] filters =
        [
            ("fylke", string.Join(',', settings.Counties)),
            ("kommune", string.Join(',', settings.Municipalities)),
            ("vegsystemreferanse", string.Join(',', settings.Roads)),
        ];
        var query = string.Concat(
            filters
                .Where(filter => filter.Value.Length > 0)
                .Select(filter => $"&{filter.Key}={Uri.EscapeDataString(filter.Value)}")
        );
        var root = settings.Url.TrimEnd('/');
        var path = root.EndsWith("/api/v4", StringComparison.Ordinal) ? "" : "/vegobjekter/api/v4";
        return new Uri(
            $"{root}{path}/vegobjekter/{type}?inkluder=alle&srid=5973&inkluderAntall=true&antall={settings.PageSize}{query}"
        );
    }

    private Uri? NextPage(Uri current, JsonElement next)
    {
        if (next.Get("href").Text() is not { Length: > 0 } link)
        {
            return null;
        }

        return
            Uri.TryCreate(current, link, out var url)
            && (url.Scheme, url.IdnHost, url.Port) == (home.Scheme, home.IdnHost, home.Port)
            ? url
            : throw Failure(
                $"the link to the next page leads to another host than {home.Authority}, and is not followed"
            );
    }

    private async Task<byte[]> FetchAsync(Uri url, CancellationToken cancellation)
    {
        try
        {
            var (status, body) = await client.GetAsync(url, cancellation);
            return status == HttpStatusCode.OK
                ? body
                : throw Failure($"the server answered {(int)status}{Detail(body)}");
        }
        catch (HttpRequestException error)
        {
            throw Failure(error.Message.TrimEnd('.'), error);
        }
    }

    /// <summary>What a problem-details reply says.</summary>
    private static string Detail(byte[] reply)
    {
        try
        {
            using var problem = JsonDocument.Parse(reply);
            return problem.RootElement.Get("detail").Text() is { Length: > 0 } detail
                ? $" ({UserText.Shorten(detail)})"
                : "";
        }
        catch (JsonException)
        {
            return "";
        }
    }

    private JsonDocument Parse(byte[] page)
    {
        try
        {
            return JsonDocument.Parse(page, new JsonDocumentOptions { MaxDepth = limits.MaxNesting });
        }
        catch (JsonException error)
        {
            throw Failure("a reply is not JSON, or is cut off", error);
        }
    }

    private UnusableInputException Failure(string cause, Exception? error = null) =>
        new($"The pull from NVDB for source '{name}' failed: {cause}.", error);
}
