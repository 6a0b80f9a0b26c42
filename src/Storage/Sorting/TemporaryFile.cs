namespace RiskPipeline.Storage.Sorting;

internal static class TemporaryFile
{
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 18);

        // The open handle keeps the data, so not even a killed process leaves it behind.
        File.Delete(path);
        return file;
    }
}
