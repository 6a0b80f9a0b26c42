using System.Buffers.Binary;
using System.Text;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Sorting;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>The findings of a run's ingest, sorted by file and row, and stored compressed a batch at a time.</summary>
internal sealed class StoredFindings : IDisposable
{
    private const int FindingsPerBatch = 10_000;

    private readonly ExternalSorter sorter = new(16 << 20);
    private readonly ByteWriter bytes = new();

    /// <summary>Those of the ingest, and then those in rows: the later stages', or an earlier release's.</summary>
    public static IEnumerable<Finding> Read(Database database, long runId)
    {
        using var connection = database.Connect();
        const string Batches = "SELECT findings FROM finding_batches WHERE run_id = @runId ORDER BY batch";
        foreach (var blob in connection.Query<byte[]>(Batches, new { runId }))
        {
            for (var from = new ByteReader(Frames.Unpack(blob)[0]); !from.IsAtEnd; )
            {
                yield return Read(from);
            }
        }

        foreach (var finding in InRows(connection, runId))
        {
            yield return finding;
        }
    }

    public void Add(Finding finding)
    {
        byte[] key = [.. Encoding.UTF8.GetBytes(finding.File), 0, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(key.AsSpan(^sizeof(int)), finding.Row ?? 0);
        bytes.Clear();
        bytes.Text(finding.File);
        bytes.Signed(finding.Row ?? -1);
        bytes.OptionalText(finding.Id);
        bytes.OptionalText(finding.Column);
        bytes.Count((int)finding.Severity);
        bytes.Text(finding.Message);
        bytes.OptionalText(finding.NorwegianMessage);
        sorter.Add(key, bytes.Written);
    }

    public void Write(DbConnection connection, long runId, Func<Finding, bool> keep)
    {
        var kept = sorter
            .Sorted()
            .Where(item => keep(Read(new ByteReader(item.Value))))
            .Select(item => item.Value.ToArray());
        foreach (var (batch, findings) in kept.Chunk(FindingsPerBatch).Index())
        {
            bytes.Clear();
            Array.ForEach(findings, finding => finding.CopyTo(bytes.Take(finding.Length)));
            connection.Execute(
                "INSERT INTO finding_batches (run_id, batch, findings) VALUES (@runId, @batch, @blob)",
                new
                {
                    runId,
                    batch,
                    blob = Frames.Pack(bytes.Written),
                }
            );
        }
    }

    public void Dispose() => sorter.Dispose();

    private static Finding Read(ByteReader from) =>
        new(
            from.Text(),
            from.Signed() is >= 0 and var row ? (int)row : null,
            from.OptionalText(),
            from.OptionalText(),
            (Severity)from.Count(),
            from.Text()
        )
        {
            NorwegianMessage = from.OptionalText(),
        };

    private static IEnumerable<Finding> InRows(DbConnection connection, long runId)
    {
        var rows = connection.Query<(string, int?, string?, string?, string, string, string?, long?)>(
            """
            SELECT file, row_number, id, column_name, severity, message, message_nb, nb_number FROM findings
            WHERE run_id = @runId ORDER BY position
            """,
            new { runId },
            buffered: false
        );

        // Release 1.1 stored a repeated Norwegian message once, with a number that stands for it in later rows.
        Dictionary<long, string?> numbered = [];
        foreach (var (file, row, id, column, severity, message, norwegian, number) in rows)
        {
            yield return new(file, row, id, column, Enum.Parse<Severity>(severity, ignoreCase: true), message)
            {
                NorwegianMessage = number is { } key
                    ? numbered[key] = norwegian ?? numbered.GetValueOrDefault(key)
                    : norwegian,
            };
        }
    }
}
