using K4os.Compression.LZ4;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Compute.Terrain.Tiles;

/// <summary>What one run's terrain stage needs of the store.</summary>
/// <param name="Output">Of an item in an earlier round.</param>
internal sealed record Workspace(
    RunContents Contents,
    int BatchCount,
    Func<int, IEnumerable<CulvertRecord>> ReadBatch,
    Func<string, byte[]> Output
)
{
    /// <summary>The key for a result, from all that it is made of.</summary>
    public static string KeyOf(string step, IEnumerable<string> ingredients) =>
        $"{step}-{RunContents.KeyOf(string.Join('\n', ingredients))}";

    /// <summary>For what only this stage reads, and only in this version of the program.</summary>
    public static byte[] Pack<T>(T value) => LZ4Pickler.Pickle(MemoryPackSerializer.Serialize(value));

    public static T Unpack<T>(byte[] packed) => MemoryPackSerializer.Deserialize<T>(LZ4Pickler.Unpickle(packed))!;

    public IEnumerable<CulvertRecord> ReadAll() => Enumerable.Range(0, BatchCount).SelectMany(ReadBatch);

    public T Load<T>(string key) => Unpack<T>(Contents.Get(key));

    public void Save<T>(string key, T value) => Contents.Add(key, Pack(value));
}
