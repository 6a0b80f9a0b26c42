using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>Counts the culverts that a rule has caught, and keeps the first few to name.</summary>
internal sealed class Suspects
{
    public const int MostNamed = 5;

    private readonly List<string> ids = [];

    public long Count { get; private set; }

    /// <summary>Such as "K1, K2, K3, K4, K5 and 12 more".</summary>
    public Phrase Names
    {
        get
        {
            var (named, more) = (string.Join(", ", ids), Count - ids.Count);
            return more == 0 ? Verbatim(named) : Say($"{named} and {more} more", $"{named} og {more} til");
        }
    }

    public void Add(string id)
    {
        Count++;
        if (ids.Count < MostNamed)
        {
            ids.Add(id);
        }
    }
}
