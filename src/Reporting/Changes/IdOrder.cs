using System.Text;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Changes;

/// <summary>The order of a snapshot and of its results: that of the ids' UTF-8 bytes.</summary>
internal static class IdOrder
{
    /// <summary>Walks two lists in this order side by side. A culvert that one of them lacks is null there.</summary>
    public static IEnumerable<(StoredCulvert? Before, StoredCulvert? After)> Pair(
        IEnumerable<StoredCulvert> before,
        IEnumerable<StoredCulvert> after
    )
    {
        using var olds = before.GetEnumerator();
        using var nows = after.GetEnumerator();
        var (old, now) = (Next(olds), Next(nows));
        while (old is not null || now is not null)
        {
            var order = old is null || now is null ? 0 : Compare(old.Record.Id, now.Record.Id);
            yield return (order <= 0 ? old : null, order >= 0 ? now : null);
            old = order <= 0 ? Next(olds) : old;
            now = order >= 0 ? Next(nows) : now;
        }
    }

    private static StoredCulvert? Next(IEnumerator<StoredCulvert> list) => list.MoveNext() ? list.Current : null;

    public static int Compare(string a, string b) =>
        a == b ? 0 : Encoding.UTF8.GetBytes(a).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b));
}
