using RiskPipeline.Storage.Sorting;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>Named blobs that wait in a temporary file, so that the store is not locked while they are made.</summary>
internal sealed class BlobSpool<TName> : IDisposable
{
    private readonly List<(TName Name, int Length)> blobs = [];
    private FileStream? file;

    public void Add(TName name, byte[] blob)
    {
        file ??= TemporaryFile.Create();
        file.Write(blob);
        blobs.Add((name, blob.Length));
    }

    /// <summary>In the order they were added. Nothing may be added afterwards.</summary>
    public IEnumerable<(TName Name, byte[] Blob)> Read()
    {
        file?.Position = 0;
        foreach (var (name, length) in blobs)
        {
            var blob = new byte[length];
            file?.ReadExactly(blob);
            yield return (name, blob);
        }
    }

    public void Dispose() => file?.Dispose();
}
