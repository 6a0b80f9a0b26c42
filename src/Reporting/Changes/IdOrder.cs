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
        using var old = before.GetEnumerator();
        using var now = after.GetEnumerator();
        var hasOld = old.MoveNext();
        var hasNow = now.MoveNext();
        while (hasOld || hasNow)
        {
            var order = hasOld && hasNow ? Compare(old.Current.Record.Id, now.Current.Record.Id) : 0;
            var takesOld = hasOld && order <= 0;
            var takesNow = hasNow && order >= 0;
            yield return (takesOld ? old.Current : null, takesNow ? now.Current : null);
            if (takesOld)
            {
                hasOld = old.MoveNext();
            }

            if (takesNow)
            {
                hasNow = now.MoveNext();
            }
        }
    }

    public static int Compare(string a, string b) =>
        a == b ? 0 : Encoding.UTF8.GetBytes(a).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b));
}
