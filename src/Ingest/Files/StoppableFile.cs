namespace RiskPipeline.Ingest.Files;

/// <summary>
/// A file that honours a stop at its next read, whichever library is reading it. It is shared in full, since Windows
/// otherwise refuses a file that Excel or a GIS has open.
/// </summary>
internal sealed class StoppableFile(string path, CancellationToken cancellation)
    : FileStream(
        path,
        FileMode.Open,
        FileAccess.Read,
        FileShare.ReadWrite | FileShare.Delete,
        1 << 16,
        FileOptions.SequentialScan
    )
{
    // In a class derived from FileStream, reads into a span come here too.
    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        return base.Read(buffer, offset, count);
    }
}
