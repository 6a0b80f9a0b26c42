namespace RiskPipeline.Model.Inputs;

/// <summary>Norway's road categories, the most important first.</summary>
public enum RoadCategory
{
    European,
    National,
    County,
    Municipal,
    Private,
    Forest,
}

public static class RoadCategories
{
    /// <summary>The letters that open a road's number, in the order of <see cref="RoadCategory"/>.</summary>
    private const string Letters = "ERFKPS";

    /// <summary>From a name such as E6, EV6, Rv 3, FV885 or SV913. Null for any other.</summary>
    public static RoadCategory? Of(string? route)
    {
        if (route is not [var letter, .. var rest])
        {
            return null;
        }

        var index = Letters.IndexOf(char.ToUpperInvariant(letter), StringComparison.Ordinal);
        var hasNumber = rest.AsSpan().TrimStart("Vv. ") is [>= '0' and <= '9', ..];
        return index >= 0 && hasNumber ? (RoadCategory)index : null;
    }
}
