using System.ComponentModel;
using System.Diagnostics;

namespace RiskPipeline.Ingest.Tests.Grids;

/// <summary>GDAL's programs, which save grids as users' GIS programs do.</summary>
internal static class Gdal
{
    /// <param name="commands">Separated by "; ", and run in the folder.</param>
    public static void Run(string folder, string commands)
    {
        foreach (var words in commands.Split("; ").Select(command => command.Split(' ')))
        {
            try
            {
                using var process = Process.Start(
                    new ProcessStartInfo(words[0], ["-q", .. words[1..]]) { WorkingDirectory = folder }
                )!;
                process.WaitForExit();
                Assert.Equal(0, process.ExitCode);
            }
            catch (Win32Exception)
            {
                Needs.Lacking($"GDAL's {words[0]} is not installed.");
            }
        }
    }
}
