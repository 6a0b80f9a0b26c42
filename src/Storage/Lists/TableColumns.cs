using System.Data.Common;
using Dapper;

namespace RiskPipeline.Storage.Lists;

internal static class TableColumns
{
    /// <param name="table">A table or view of the schema, and never a user's text.</param>
    public static IReadOnlyList<string> ColumnsOf(this DbConnection connection, string table)
    {
        using var reader = connection.ExecuteReader($"SELECT * FROM {table} LIMIT 0");
        return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
    }
}
