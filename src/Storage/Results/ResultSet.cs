using System.Collections;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Storage.Results;

/// <summary>The results that some runs use, at a bit each.</summary>
internal sealed class ResultSet
{
    private readonly Dictionary<long, BitArray> packs = [];

    /// <summary>A batch's row in <c>results</c>: the id of each culvert's result, as a step from the last.</summary>
    public static byte[] Pack(IEnumerable<long> results)
    {
        var steps = new ByteWriter();
        var last = 0L;
        foreach (var result in results)
        {
            steps.Signed(result - last);
            last = result;
        }

        return Frames.Pack(steps.Written);
    }

    public static List<long> Unpack(byte[] blob)
    {
        List<long> results = [];
        var last = 0L;
        for (var steps = new ByteReader(Frames.Unpack(blob)[0]); !steps.IsAtEnd; )
        {
            results.Add(last += steps.Signed());
        }

        return results;
    }

    /// <param name="runId">Null for all runs.</param>
    public static ResultSet UsedBy(DbConnection connection, long? runId)
    {
        var set = new ResultSet();
        var batches = connection.Query<byte[]>(
            $"SELECT assessments FROM results JOIN runs ON runs.id = run_id WHERE keyed {(runId is null ? "" : "AND run_id = @runId")}",
            new { runId },
            buffered: false
        );

        // A damaged batch can never be read, and so uses nothing.
        foreach (var blob in batches.Where(blob => Checksum.IsIntact(blob)))
        {
            Unpack(blob).ForEach(set.Add);
        }

        return set;
    }

    public bool Contains(long result) =>
        packs.TryGetValue(ResultId.PackOf(result), out var used)
        && ResultId.PositionOf(result) is var position
        && position < used.Length
        && used[position];

    public int CountIn(long pack) => packs.GetValueOrDefault(pack)?.Cast<bool>().Count(isUsed => isUsed) ?? 0;

    private void Add(long result)
    {
        var pack = ResultId.PackOf(result);
        var position = ResultId.PositionOf(result);
        var used = packs.GetValueOrDefault(pack) ?? (packs[pack] = new BitArray(0));
        if (position >= used.Length)
        {
            used.Length = 2 * (position + 1);
        }

        used[position] = true;
    }
}
