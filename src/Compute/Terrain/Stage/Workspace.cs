using System.Security.Cryptography;
using System.Text;
using K4os.Compression.LZ4;
using RiskPipeline.Model;

namespace RiskPipeline.Compute.Terrain.Stage;

/// <summary>What one run's terrain stage needs of the store.</summary>
internal abstract class Workspace
{
    public abstract int BatchCount { get; }

    public abstract IEnumerable<CulvertRecord> ReadBatch(int batch);

    /// <summary>Of an item in an earlier round.</summary>
    public abstract byte[] Output(string key);

    /// <summary>Whether the content exists. If so, it is now kept for this run too.</summary>
    public abstract bool TryUse(string hash);

    public abstract void Add(string hash, byte[] value);

    public abstract byte[] Find(string hash);

    /// <summary>The key for a result, from all that it is made of.</summary>
    public static string KeyOf(string step, IEnumerable<string> ingredients)
    {
        var text = string.Join('\n', [$"terrain {Product.Build}", .. ingredients]);
        return $"{step}-{Hash(Encoding.UTF8.GetBytes(text))}";
    }

    /// <summary>For what only this stage reads, and only in this version of the program.</summary>
    public static byte[] Pack<T>(T value) => LZ4Pickler.Pickle(MemoryPackSerializer.Serialize(value));

    public static T Unpack<T>(byte[] packed) => MemoryPackSerializer.Deserialize<T>(LZ4Pickler.Unpickle(packed))!;

    public IEnumerable<CulvertRecord> ReadAll() => Enumerable.Range(0, BatchCount).SelectMany(ReadBatch);

    public T Load<T>(string hash) => Unpack<T>(Find(hash));

    /// <summary>Stores bytes under their own hash, which it returns.</summary>
    public string Keep(byte[] value)
    {
        var hash = Hash(value);
        if (!TryUse(hash))
        {
            Add(hash, value);
        }

        return hash;
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 20));
}
