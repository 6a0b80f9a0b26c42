namespace RiskPipeline.Storage.Snapshots;

/// <summary>Named blobs that wait in a temporary file, so that the store is not locked while they are made.</summary>
internal sealed class BlobSpool : IDisposable
{
    private FileStream? file;
    private int count;

    public void Add(string name, byte[] blob)
    {
        file ??= new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            bufferSize: 1 << 16,
            FileOptions.DeleteOnClose
        );
        if (count == 0 && !OperatingSystem.IsWindows())
        {
            // Without a name, the file goes away even if this process is killed.
            File.Delete(file.Name);
        }

        using var writer = new BinaryWriter(file, System.Text.Encoding.UTF8, leaveOpen: true);
        writer.Write(name);
        writer.Write(blob.Length);
        writer.Write(blob);
        count++;
    }

    /// <summary>In the order they were added. Nothing may be added afterwards.</summary>
    public IEnumerable<(string Name, byte[] Blob)> Read()
    {
        if (file is null)
        {
            yield break;
        }

        file.Position = 0;
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        for (var i = 0; i < count; i++)
        {
            var name = reader.ReadString();
            yield return (name, reader.ReadBytes(reader.ReadInt32()));
        }
    }

    public void Dispose() => file?.Dispose();
}
