using System.Data.Common;
using System.Runtime.InteropServices;
using Dapper;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Storage.Lists;

/// <summary>
/// A row whose values hash to those of a row of the base's list is stored as a pointer to that row. A run with no base
/// keeps its rows' hashes, to serve as one.
/// </summary>
internal sealed class SharedRows
{
    private readonly DbConnection connection;
    private readonly long runId;
    private readonly long? baseId;
    private readonly ulong[] baseHashes;
    private readonly int[] baseRanks;
    private readonly List<ulong> hashes = [];
    private int sharedCount;

    public SharedRows(Database database, DbConnection connection, long runId)
    {
        this.connection = connection;
        this.runId = runId;
        baseId = RunBases.Of(connection, runId);
        baseHashes = HashesOf(connection, baseId);
        baseRanks = [.. Enumerable.Range(1, baseHashes.Length)];
        Array.Sort(baseHashes, baseRanks);
        Pointers = new(database, connection, "shared_rows", ["run_id", "rank", "base_id", "base_rank"]);
    }

    public BufferedRows Pointers { get; }

    /// <summary>Given every row, in rank order. False where the run must store the row itself.</summary>
    public bool TryShare(int rank, ulong hash)
    {
        if (baseId is not { } baseRun)
        {
            hashes.Add(hash);
            return false;
        }

        var found = Array.BinarySearch(baseHashes, hash);
        if (found < 0)
        {
            return false;
        }

        Pointers.Add([runId, rank, baseRun, baseRanks[found]]);
        sharedCount++;
        return true;
    }

    public void Complete(int rowCount)
    {
        var rowHashes = baseId is null ? Checksum.Add(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(hashes))) : null;
        connection.Execute(
            "UPDATE run_bases SET own_rows = @ownRows, row_hashes = @rowHashes WHERE run_id = @runId",
            new
            {
                runId,
                ownRows = rowCount - sharedCount,
                rowHashes,
            }
        );
    }

    private static ulong[] HashesOf(DbConnection connection, long? baseId)
    {
        var blob = connection.ExecuteScalar<byte[]?>(
            "SELECT row_hashes FROM run_bases WHERE run_id = @baseId",
            new { baseId }
        );
        try
        {
            return blob is null ? [] : MemoryMarshal.Cast<byte, ulong>(Checksum.Verify(blob)).ToArray();
        }
        catch (InvalidDataException)
        {
            // With no hashes to trust, the run stores every row itself.
            return [];
        }
    }
}
