using CsCheck;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using RiskPipeline.Reporting.Web.Lists;

namespace RiskPipeline.Web.Tests.Served;

public sealed class ListIndexTests
{
    [Fact]
    public void It_agrees_with_a_plain_scan_even_where_a_search_would_span_two_ids()
    {
        var word = Gen.String[Gen.Char["abøØ"], 1, 3];
        var keys = Gen.Select(word, word.Null(), Gen.Bool, (id, route, isOk) =>
            (Id: id, Route: route, Priority: isOk ? "ok" : "1")
        ).List[0, 30];
        Gen.Select(keys, word)
            .Sample(
                (list, search) =>
                {
                    bool Holds(string? text) => text?.Contains(search, StringComparison.OrdinalIgnoreCase) == true;
                    var expected = list.Index()
                        .Where(key => key.Item.Priority == "ok" && (Holds(key.Item.Id) || Holds(key.Item.Route)))
                        .Select(key => key.Index + 1)
                        .ToList();
                    var index = new ListIndex(
                        list.Select(key => new object?[] { key.Id, key.Route, key.Priority, "none", null, null })
                    );
                    var query = new Dictionary<string, StringValues> { ["priority"] = "ok", ["search"] = search };
                    var filter = new ListFilter(new QueryCollection(query));

                    Assert.Equal(expected, index.Ranks.Where(rank => filter.Admits(index[rank])));
                    Assert.Equal(list.FindIndex(key => key.Id == search) + 1, index.RankOf(search) ?? 0);
                    Assert.Equal(list.Select(key => key.Id), list.Select((_, position) => index.IdAt(position + 1)));
                },
                seed: "0000serve000",
                iter: 500,
                threads: 1
            );
    }
}
