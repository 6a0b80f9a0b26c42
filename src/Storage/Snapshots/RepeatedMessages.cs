namespace RiskPipeline.Storage.Snapshots;

/// <summary>
/// Stores a message that a run's findings repeat only once: the first finding has the text and a number, and later ones
/// the number alone. One instance serves one pass, in the findings' order.
/// </summary>
internal sealed class RepeatedMessages
{
    /// <summary>Bounds the memory, and has room for an old-inspection warning for each day of 100 years.</summary>
    private const int MostNumbered = 50_000;

    private readonly Dictionary<string, long> numbers = [];
    private readonly Dictionary<long, string> texts = [];

    public (string? Text, long? Number) Pack(string? message)
    {
        if (message is null)
        {
            return (null, null);
        }

        if (numbers.TryGetValue(message, out var known))
        {
            return (null, known);
        }

        if (numbers.Count == MostNumbered)
        {
            return (message, null);
        }

        var number = numbers.Count;
        numbers[message] = number;
        return (message, number);
    }

    public string? Unpack(string? text, long? number)
    {
        if (number is not { } key)
        {
            return text;
        }

        if (text is not null)
        {
            texts[key] = text;
        }

        return texts.GetValueOrDefault(key);
    }
}
