using RiskPipeline.Model;

namespace RiskPipeline.Reporting.Csv;

/// <summary>Writes a file whole or not at all, over any of its name.</summary>
internal static class WholeFile
{
    public static void Replace(string path, Action<string> write)
    {
        var staged = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".{Path.GetRandomFileName()}");
        try
        {
            write(staged);
            File.Move(staged, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnusableInputException(
                $"{path} cannot be written. Close it if it is open. {error.Message}",
                error
            );
        }
        finally
        {
            File.Delete(staged);
        }
    }
}
