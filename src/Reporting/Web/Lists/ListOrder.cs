namespace RiskPipeline.Reporting.Web.Lists;

/// <summary>The column that a list is sorted by. Empty rows come last either way, and equal ones by rank.</summary>
internal sealed record ListOrder(string Column, bool IsDescending)
{
    public const string Key = "sort";

    public static readonly ListOrder ByRank = new("rank", IsDescending: false);

    // Sorted here and not in SQL, since the two stores order texts differently. Numbers compare as numbers.
    private static readonly Comparer<object?> ByValue = Comparer<object?>.Create(
        StringComparer.OrdinalIgnoreCase.Compare
    );

    public static ListOrder From(IQueryCollection query, IReadOnlyList<string> columns)
    {
        if (query[Key].Text() is not { } word)
        {
            return ByRank;
        }

        var isDescending = word.StartsWith('-');
        var position = Requests.Choice(isDescending ? word[1..] : word, Key, columns);
        return new ListOrder(columns[position], isDescending);
    }

    /// <summary>The ranks in this order.</summary>
    /// <param name="values">The column's values in rank order: each null, a number or a text.</param>
    public int[] Sort(IEnumerable<object?> values)
    {
        var ranked = values.Select((value, index) => (Rank: index + 1, Value: Comparable(value))).ToList();
        var known = ranked.Where(row => row.Value is not null);
        var sorted = IsDescending
            ? known.OrderByDescending(row => row.Value, ByValue)
            : known.OrderBy(row => row.Value, ByValue);
        return [.. sorted.Concat(ranked.Where(row => row.Value is null)).Select(row => row.Rank)];
    }

    private object? Comparable(object? value) =>
        value switch
        {
            string word when Column == "priority" => (double)Array.IndexOf(ListFilter.PriorityWords, word),
            long whole => (double)whole,
            _ => value,
        };
}
