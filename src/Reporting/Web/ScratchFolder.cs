namespace RiskPipeline.Reporting.Web;

/// <summary>For the files of one request.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("riskpipeline-extract-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
