using System.Xml;

namespace RiskPipeline.Ingest.Files;

/// <summary>
/// Libraries for binary formats meet a damaged file with exceptions of any type. These give them one.
/// </summary>
internal static class Corrupt
{
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (!SpeaksForItself(error))
        {
            throw new InvalidDataException($"it is damaged or cut off ({error.Message.TrimEnd('.')})", error);
        }
    }

    /// <summary>Stops the run for a fault in an input.</summary>
    /// <param name="lead">Names the input, and comes before the cause.</param>
    public static T Naming<T>(string lead, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or XmlException)
        {
            throw new UnusableInputException($"{lead}: {error.Message.TrimEnd('.')}.", error);
        }
    }

    private static bool SpeaksForItself(Exception error) =>
        error is InvalidDataException or OperationCanceledException or OutOfMemoryException or UnusableInputException;
}
