namespace RiskPipeline.Ingest.Files;

/// <summary>The refusals of input beyond the limits in the settings.</summary>
internal static class Limits
{
    public const long Megabyte = 1_000_000;

    /// <summary>The most columns that a sheet or a JSON layer may use.</summary>
    public const int MostColumns = 2000;

    public static InvalidDataException TextTooLong(int limit) =>
        new($"it has a field longer than {limit} characters (input.max_field_chars)");

    public static InvalidDataException FieldTooLong(int row, int limit) =>
        new($"row {row} has a field longer than {limit} characters (input.max_field_chars)");

    public static InvalidDataException TooDeep(int limit) =>
        new($"it nests deeper than {limit} levels (input.max_nesting)");

    public static InvalidDataException TooLarge(int limitMb) =>
        new($"it is larger than {limitMb} MB (input.max_file_mb)");

    public static InvalidDataException UnzipsTooLarge(int limitMb) =>
        new($"it unzips to more than {limitMb} MB (input.max_unzipped_mb)");
}
