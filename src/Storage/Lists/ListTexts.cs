using System.Data.Common;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Lists;

/// <summary>Numbers the texts of a compact list, and stores each once.</summary>
internal sealed class ListTexts(Database database, DbConnection connection, long runId)
{
    // This bounds the memory. A text that has been forgotten is only stored once more.
    private const int MostRemembered = 500_000;

    private readonly Dictionary<long, int> numbers = [];
    private int count;

    public BufferedRows Rows { get; } = new(database, connection, "list_texts", ["run_id", "number", "content"]);

    public static long Hash(string text) => unchecked((long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan())));

    public int NumberOf(string text, long hash)
    {
        if (numbers.TryGetValue(hash, out var known))
        {
            return known;
        }

        if (numbers.Count == MostRemembered)
        {
            numbers.Clear();
        }

        count++;
        numbers.Add(hash, count);
        Rows.Add([runId, count]);
        Rows.Add(text);
        return count;
    }
}
