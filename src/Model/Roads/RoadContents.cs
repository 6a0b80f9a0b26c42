using System.Security.Cryptography;

namespace RiskPipeline.Model.Roads;

/// <summary>One run's way to the values that runs share, each under a hash of all that it was made from.</summary>
/// <param name="tryUse">Whether a value exists. If so, it is kept for this run too.</param>
public sealed class RoadContents(Func<string, bool> tryUse, Action<string, byte[]> add, Func<string, byte[]?> find)
{
    public byte[]? Find(string hash) => tryUse(hash) ? find(hash) : null;

    /// <summary>Stores a value under its own hash, and returns that.</summary>
    public string Add(byte[] value)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(value));
        add(hash, value);
        return hash;
    }
}
