using System.Data;

namespace RiskPipeline.Storage.Databases;

/// <summary>Both databases hold a time as milliseconds since 1970.</summary>
internal sealed class StoredTime : SqlMapper.TypeHandler<DateTimeOffset>
{
    public override DateTimeOffset Parse(object value) => DateTimeOffset.FromUnixTimeMilliseconds((long)value);

    public override void SetValue(IDbDataParameter parameter, DateTimeOffset value) =>
        parameter.Value = value.ToUnixTimeMilliseconds();
}

internal static class StoredWords
{
    public static string Word<T>(this T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();
}
