using System.Text.Json;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>Fetches every page of a query from NVDB API Les v4, or fails. It never yields a part of the list.</summary>
internal sealed class NvdbPull(string name, NvdbSettings settings, InputSettings limits)
{
    private readonly Uri home = new(settings.Url);

    /// <summary>One file for each object type. It is saved whole before it is read, and lasts until the next.</summary>
    public async Task RunAsync(Action<FoundFile> read, CancellationToken cancellation)
    {
        using var client = new RetryingClient(
            home,
            settings,
            ("X-Client", settings.Client),
            ("Accept", "application/json")
        )
        {
            Explain = Detail,
            Failure = Failure,
        };
        var path = Path.GetTempFileName();
        try
        {
            foreach (var type in settings.Types.Distinct().Order())
            {
                await SaveAsync(client, type, path, cancellation);
                read(new FoundFile($"{name}/{type}", path, IsNamed: true));
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Writes the pages of one object type, one after another.</summary>
    private async Task SaveAsync(RetryingClient client, int type, string path, CancellationToken cancellation)
    {
        await using var target = File.Create(path);
        HashSet<string> ids = [];
        List<double> announced = [];
        HashSet<Uri> visited = [];
        for (var url = FirstPage(type); url is not null; )
        {
            var bytes = visited.Add(url)
                ? await client.GetAsync(url, cancellation)
                : throw Failure("the server leads back to a page that it has given");
            var page = Json.ParseOrNothing(bytes, new() { MaxDepth = limits.MaxNesting });
            if (page.ValueKind == JsonValueKind.Undefined)
            {
                throw Failure("a reply is not JSON, or is cut off");
            }

            var metadata = page.Get("metadata");
            var objects = page.Get("objekter").Items().ToList();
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

        if (
            !Uri.TryCreate(current, link, out var url)
            || (url.Scheme, url.IdnHost, url.Port) != (home.Scheme, home.IdnHost, home.Port)
        )
        {
            throw Failure(
                $"the link to the next page leads to another host than {home.Authority}, and is not followed"
            );
        }

        return url;
    }

    /// <summary>What a problem-details reply says.</summary>
    private static string Detail(byte[] reply) =>
        Json.ParseOrNothing(reply).Get("detail").Text() is { Length: > 0 } detail
            ? $" ({UserText.Shorten(detail)})"
            : "";

    private UnusableInputException Failure(string cause, Exception? error = null) =>
        new($"The pull from NVDB for source '{name}' failed: {cause}.", error);
}
