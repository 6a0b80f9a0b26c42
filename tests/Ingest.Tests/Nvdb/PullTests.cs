using System.Diagnostics;
using System.Text.Json;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Nvdb;

public class PullTests
{
    [Fact]
    public async Task Pages_are_followed_to_the_empty_one_at_the_set_pace()
    {
        using var server = new LocalServer((self, call) => Page(self.Url, call));
        var start = Stopwatch.GetTimestamp();

        var reading = await Pull(
            server,
            new()
            {
                Counties = [50, 46],
                Municipalities = [5001],
                Roads = ["EV6 S1"],
                Client = "Test",
            }
        );

        Assert.Equal((await Reading.OfBytes(NvdbForms.Write("API v4", NvdbForms.Samples))).Text, reading.Text);
        Assert.Equal(("nvdb/79", 4), (reading.Sources[0].Name, reading.Sources[0].Records));
        Assert.Matches(
            "^GET /vegobjekter/api/v4/vegobjekter/79\\?.*&fylke=50%2C46&kommune=5001&vegsystemreferanse=EV6%20S1 ",
            server.Calls.First().Text
        );
        Assert.Equal(3, server.Calls.Count(call => call.Text.Contains("X-Client: Test")));

        // Three calls fall in three windows of time, so at least the middle one has passed.
        Assert.True(Stopwatch.GetElapsedTime(start, server.Calls.Last().Timestamp) >= TimeSpan.FromSeconds(1 / 40.0));
    }

    [Theory]
    [InlineData("HTTP/1.1 429 X\r\nRetry-After: 0\r\nConnection: close\r\n\r\n")]
    [InlineData("HTTP/1.1 503 X\r\nConnection: close\r\n\r\n")]
    [InlineData("HTTP/1.1 200 X\r\nContent-Length: 999\r\n\r\n{")]
    public async Task A_passing_fault_is_retried(string fault)
    {
        using var server = new LocalServer((self, call) => self.Calls.Count is 2 or 3 ? fault : Page(self.Url, call));

        Assert.Equal((4, 5), ((await Pull(server, new())).Counts.Read, server.Calls.Count));
    }

    [Theory]
    [InlineData(500, "", "answered 500")]
    [InlineData(400, """{"detail": "Ukjent fylke"}""", "400 (Ukjent fylke)")]
    [InlineData(200, "<html>", "not JSON")]
    [InlineData(200, "{}", "not a whole page")]
    [InlineData(200, """{"metadata": {"returnert": 0}}""", "after 2 of 4")]
    [InlineData(200, """{"objekter": [{"id": 3}], "metadata": {"returnert": 1}}""", "after 3 of 4")]
    [InlineData(
        200,
        """{"objekter": [{"id": 3}], "metadata": {"returnert": 1, "neste": {"href": "?start=2"}}}""",
        "leads back"
    )]
    public async Task A_pull_that_breaks_off_fails(int status, string body, string cause)
    {
        using var server = new LocalServer(
            (self, call) => call.Contains("start=") ? LocalServer.Reply(status, body) : Page(self.Url, call)
        );

        Assert.Contains(cause, await Reading.Refusal(Pull(server, new())));
    }

    [Theory]
    [InlineData(10, 3, "leads back")]
    [InlineData(5, 99, "after 30 of 50")]
    [InlineData(10, 99, "went on past the 50")]
    public async Task Pages_that_repeat_objects_or_never_end_fail(int step, int repeatedPage, string cause)
    {
        using var server = new LocalServer(
            (self, _) =>
            {
                var page = self.Calls.Count - 1;
                var first = step * (page == repeatedPage ? page - 1 : page);
                var objekter = Enumerable
                    .Range(first, step < 10 && page == 5 ? 0 : 10)
                    .Select(id => new { id })
                    .ToList();
                var metadata = new
                {
                    antall = 50,
                    returnert = objekter.Count,
                    neste = new { href = $"?start={page}" },
                };
                return LocalServer.Reply(200, JsonSerializer.Serialize(new { objekter, metadata }));
            }
        );

        Assert.Contains(cause, await Reading.Refusal(Pull(server, new())));
    }

    [Fact]
    public async Task With_no_retries_one_call_is_made()
    {
        using var server = new LocalServer((_, _) => LocalServer.Reply(503, ""));
        var nvdb = new NvdbSettings { Url = server.Url, Retries = 0 };

        Assert.Empty(nvdb.Problems());
        Assert.Contains("503", await Reading.Refusal(Reading.Of([new() { Name = "nvdb", Nvdb = nvdb }], new())));
        Assert.Single(server.Calls);
    }

    [Fact]
    public async Task Silence_times_out()
    {
        using var server = new LocalServer((_, _) => null);

        Assert.Contains("no answer came within 0.1 s", await Reading.Refusal(Pull(server, new() { TimeoutS = 0.1 })));
    }

    [Theory]
    [InlineData(false, "another host")]
    [InlineData(true, "answered 302")]
    public async Task Another_host_is_never_called(bool isRedirect, string cause)
    {
        using var other = new LocalServer((self, call) => Page(self.Url, call));
        using var server = new LocalServer(
            (_, call) => isRedirect ? LocalServer.Reply(302, "", $"Location: {other.Url}/\r\n") : Page(other.Url, call)
        );

        Assert.Contains(cause, await Reading.Refusal(Pull(server, new())));
        Assert.Empty(other.Calls);
    }

    [Fact]
    public async Task An_object_that_is_closed_during_the_pull_does_not_fail_it()
    {
        const string LastPage = """{"objekter": [{"id": 3}], "metadata": {"antall": 3, "returnert": 1}}""";
        using var server = new LocalServer(
            (self, call) =>
                self.Calls.Count == 1 ? Page(self.Url, call) : $"HTTP/1.1 200 X\r\nConnection: close\r\n\r\n{LastPage}"
        );

        Assert.Equal(3, (await Pull(server, new())).Counts.Read);
    }

    private static Task<Reading> Pull(LocalServer server, NvdbSettings nvdb) =>
        Reading.Of(
            [
                new SourceSettings
                {
                    Name = "nvdb",
                    Nvdb = nvdb with { Url = server.Url, CallsPerSecond = 40, Retries = 2, RetryDelayS = 0 },
                },
            ],
            new()
        );

    /// <summary>Two objects a page. As in the real service, an empty page has no list, and still has a link.</summary>
    private static string Page(string linkRoot, string call)
    {
        var start = call.IndexOf("start=", StringComparison.Ordinal) is var at and >= 0 ? call[at + 6] - '0' : 0;
        var objects = NvdbForms
            .Samples.Skip(start)
            .Take(2)
            .Select(culvert => NvdbForms.Json(culvert, isV3: false))
            .ToList();
        var metadata = new
        {
            antall = 4,
            returnert = objects.Count,
            sidestørrelse = 2,
            neste = new { href = $"{linkRoot}/vegobjekter/api/v4/vegobjekter/79?start={start + objects.Count}" },
        };
        return LocalServer.Reply(
            200,
            JsonSerializer.Serialize<object>(
                objects.Count > 0 ? new { objekter = objects, metadata } : new { metadata }
            )
        );
    }
}
