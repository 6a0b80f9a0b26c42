namespace RiskPipeline.Reporting.Web;

/// <summary>For the files of one request.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly string path = Directory.CreateTempSubdirectory("riskpipeline-extract-").FullName;

    /// <summary>A path for a file that is kept until the response has been sent.</summary>
    public static string FileFor(HttpResponse response, string name)
    {
        var folder = new ScratchFolder();
        response.RegisterForDispose(folder);
        return Path.Combine(folder.path, name);
    }

    /// <summary>A file's own name is only for messages.</summary>
    public async Task<List<(string Name, string Path)>> SaveAsync(IFormFileCollection files)
    {
        List<(string, string)> saved = [];
        foreach (var file in files)
        {
            await using var copy = File.Create(Path.Combine(path, $"{saved.Count}"));
            await file.CopyToAsync(copy);
            saved.Add((file.FileName, copy.Name));
        }

        return saved;
    }

    public void Dispose() => Directory.Delete(path, recursive: true);
}
