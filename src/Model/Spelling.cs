namespace RiskPipeline.Model;

/// <summary>Finds what a misspelt name was meant to be.</summary>
public static class Spelling
{
    /// <summary>The candidate with the fewest edits to the name, ignoring case, and their number.</summary>
    public static (string Name, int Edits) Nearest(string name, IEnumerable<string> candidates) =>
        candidates.Select(candidate => (Name: candidate, Edits: Edits(name, candidate))).MinBy(match => match.Edits);

    /// <summary>Levenshtein distance.</summary>
    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                var replace = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(to[j - 1]) ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[^1];
    }
}
