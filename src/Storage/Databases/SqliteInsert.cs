using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace RiskPipeline.Storage.Databases;

/// <summary>
/// One prepared statement, bound through SQLite's own interface. A national list has twenty million values:
/// ADO.NET would box and look up each, and SQLitePCL's marshalling costs more than the binding itself.
/// </summary>
public sealed partial class SqliteInsert : BulkWriter
{
    private const string Library = "e_sqlite3";

    // SQLITE_STATIC: the caller keeps the bytes until the row is written.
    private const nint Borrowed = 0;

    private readonly sqlite3 database;
    private readonly sqlite3_stmt statement;
    private readonly nint handle;
    private readonly int columnCount;

    // Pinned, so that SQLite can read a row's texts in place.
    private readonly byte[] texts = GC.AllocateUninitializedArray<byte>(1 << 14, pinned: true);
    private int textBytes;
    private int bound;

    public SqliteInsert(SqliteConnection connection, string table, IReadOnlyList<string> columns)
    {
        database = connection.Handle!;
        columnCount = columns.Count;
        var placeholders = string.Join(", ", columns.Select(_ => '?'));
        var sql = $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({placeholders})";
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database, sql, out statement), database);
        handle = statement.DangerousGetHandle();
    }

    // A parameter that is left unbound is null.
    public override void Write(long? value) =>
        Next(value is { } whole ? BindInt64(Open(), bound + 1, whole) : raw.SQLITE_OK);

    public override void Write(double? value) =>
        Next(value is { } number ? BindDouble(Open(), bound + 1, number) : raw.SQLITE_OK);

    public override void Write(string? value) => Next(value is null ? raw.SQLITE_OK : Bind(value));

    public override void Write(byte[]? value) =>
        Next(value is null ? raw.SQLITE_OK : raw.sqlite3_bind_blob(statement, bound + 1, value));

    public override void Complete() { }

    public override void Dispose() => statement.Dispose();

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_int64")]
    [SuppressGCTransition]
    private static partial int BindInt64(nint statement, int index, long value);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_double")]
    [SuppressGCTransition]
    private static partial int BindDouble(nint statement, int index, double value);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_text")]
    [SuppressGCTransition]
    private static partial int BindText(nint statement, int index, ref byte text, int length, nint destructor);

    private nint Open()
    {
        ObjectDisposedException.ThrowIf(statement.IsClosed, this);
        return handle;
    }

    private int Bind(string text)
    {
        var room = texts.AsSpan(textBytes);
        if (room.IsEmpty || !Encoding.UTF8.TryGetBytes(text, room, out var length))
        {
            return raw.sqlite3_bind_text(statement, bound + 1, text);
        }

        textBytes += length;
        return BindText(Open(), bound + 1, ref room[0], length, Borrowed);
    }

    private void Next(int result)
    {
        Check(result);
        if (++bound == columnCount)
        {
            bound = 0;
            textBytes = 0;
            Check(raw.sqlite3_step(statement));
            raw.sqlite3_reset(statement);
            raw.sqlite3_clear_bindings(statement);
        }
    }

    private void Check(int result)
    {
        if (result != raw.SQLITE_OK)
        {
            SqliteException.ThrowExceptionForRC(result, database);
        }
    }
}
