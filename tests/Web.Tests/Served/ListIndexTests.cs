using CsCheck;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Web.Tests.Served;

public sealed class ListIndexTests
{
    [Fact]
    public void It_agrees_with_a_plain_scan_even_where_a_search_would_span_two_ids()
    {
        var word = Gen.String[Gen.Char["abøØ"], 1, 3];
        var keys = Gen.Select(word, word.Null(), Gen.Bool, (id, route, isOk) =>
            new ListKey(id, route, isOk ? "ok" : "1", "none")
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
                    var index = new ListIndex(list);

                    Assert.Equal(expected, index.Matches(new ListFilter([Priority.Ok], [], null, search)));
                    Assert.Equal(list.FindIndex(key => key.Id == search) + 1, index.RankOf(search) ?? 0);
                    Assert.Equal(list.Select(key => key.Id), list.Select((_, position) => index.IdAt(position + 1)));
                },
                seed: "0000serve000",
                iter: 500,
                threads: 1
            );
    }
}
