using System.Security.Cryptography;
using System.Text.Json;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Model.Runs;

/// <summary>One run's way to the values that runs share, each under a hash of all that it was made from.</summary>
/// <param name="tryUse">Whether a value exists. If so, it is kept for this run too.</param>
public sealed class RunContents(Func<string, bool> tryUse, Action<string, byte[]> add, Func<string, byte[]?> find)
{
    /// <summary>The key of what this build of the program makes of some things.</summary>
    public static string KeyOf(params object?[] inputs) =>
        HashOf(JsonSerializer.SerializeToUtf8Bytes<object?[]>([Product.Build, .. inputs], SettingsJson.Options));

    public static string HashOf(ReadOnlySpan<byte> value) => Convert.ToHexStringLower(SHA256.HashData(value));

    /// <summary>Null where no run has stored the value. It is looked for first, since to keep it is a write.</summary>
    public byte[]? Find(string key) => find(key) is { } value && tryUse(key) ? value : null;

    public byte[] Get(string key) => find(key) ?? throw new InvalidDataException($"The store lacks the content {key}.");

    /// <summary>Keeps values for this run. False if any is gone.</summary>
    public bool TryKeep(params IEnumerable<string> keys) => keys.All(tryUse);

    public void Add(string key, byte[] value) => add(key, value);

    /// <summary>Stores a value under its own hash, and returns that.</summary>
    public string Add(byte[] value) => Ensure(HashOf(value), () => value);

    /// <summary>Makes and stores a value unless the store has it, and returns its key.</summary>
    public string Ensure(string key, Func<byte[]> make)
    {
        if (!tryUse(key))
        {
            add(key, make());
        }

        return key;
    }
}
