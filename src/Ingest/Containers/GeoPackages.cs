using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>The layers of a GeoPackage.</summary>
internal static class GeoPackages
{
    public static bool IsSqlite(InputFile file) => file.Head.AsSpan().StartsWith("SQLite format 3\0"u8);

    /// <summary>None for an SQLite database of another kind.</summary>
    public static List<RawTable> Tables(InputFile file) => Corrupt.Guard(() => Layers(file));

    private static SqliteConnection Open(InputFile file)
    {
        var address = new SqliteConnectionStringBuilder("Mode=ReadOnly;Pooling=False") { DataSource = AddressOf(file) };
        var database = new SqliteConnection(address.ToString());
        database.Open();
        return database;
    }

    private static List<RawTable> Layers(InputFile file)
    {
        const string Stored = "select name from sqlite_master where type = 'table' and rootpage > 0";
        const string Contents = "select table_name from gpkg_contents where data_type in ('features', 'attributes')";
        const string Geometry = "select column_name, srs_id from gpkg_geometry_columns where table_name = @layer";
        file.CheckSize();
        using var database = Open(file);
        using var stop = file.Cancellation.Register(() => SQLitePCL.raw.sqlite3_interrupt(database.Handle));

        // Only stored tables are read: a view is a program, and may never end.
        var stored = database.Query<string>(Stored).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (!stored.Contains("gpkg_contents"))
        {
            return [];
        }

        if (!IsWhole(database, file.Cancellation))
        {
            throw new InvalidDataException("it is a GeoPackage that is damaged or cut off");
        }

        var layers = database.Query<string>($"{Contents} order by table_name").ToList();
        return layers.ConvertAll(layer =>
        {
            var (column, srs) = stored.Contains("gpkg_geometry_columns")
                ? database.QueryFirstOrDefault<(string?, int)>(Geometry, new { layer })
                : default;
            var name = layers.Count == 1 ? file.Name : $"{file.Name}#{layer}";
            var rows = stored.Contains(layer) ? Read(file, layer, column) : [];
            return new RawTable(name, "GeoPackage", file.Settings, rows)
            {
                System = SystemOf(database, srs, stored.Contains("gpkg_spatial_ref_sys")),
                IsLayer = true,
            };
        });
    }

    private static bool IsWhole(SqliteConnection database, CancellationToken cancellation)
    {
        try
        {
            return database.ExecuteScalar<string>("pragma quick_check(1)") == "ok";
        }
        catch (SqliteException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
    }

    /// <summary>
    /// A layer's srs_id is only a key into the file's own table of systems, though often the EPSG code.
    /// </summary>
    private static DeclaredSystem? SystemOf(SqliteConnection database, int id, bool hasTable)
    {
        var row = hasTable
            ? database.QueryFirstOrDefault<object>("select * from gpkg_spatial_ref_sys where srs_id = @id", new { id })
            : null;
        if (row is not IDictionary<string, object?> cells)
        {
            return id > 0 ? DeclaredSystem.FromEpsg(id) : null;
        }

        string Text(string name) => cells.TryGetValue(name, out var cell) ? $"{cell}" : "";
        if (id <= 0 || Text("srs_name") == "Undefined SRS")
        {
            return null;
        }

        var isEpsg = Text("organization").Equals("EPSG", StringComparison.OrdinalIgnoreCase);
        DeclaredSystem?[] readings =
        [
            isEpsg ? DeclaredSystem.FromLabel(Text("organization_coordsys_id")) : null,
            DeclaredSystem.FromWkt(Text("definition")),
            DeclaredSystem.FromWkt(Text("definition_12_063")),
        ];
        return readings.FirstOrDefault(reading => reading?.System is not null)
            ?? readings.FirstOrDefault(reading => reading is not null);
    }

    /// <summary>
    /// To read a file in write-ahead mode, SQLite makes two files beside it, which fails in a read-only folder. Where
    /// there is no log yet, the file holds all, and can be read as one that nobody changes.
    /// </summary>
    private static string AddressOf(InputFile file)
    {
        const int WriteVersionAt = 18;
        var isWriteAhead = file.Head.ElementAtOrDefault(WriteVersionAt) == 2;
        if (!isWriteAhead || File.Exists($"{file.Path}-wal"))
        {
            return file.Path;
        }

        var path = string.Join('/', file.Path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return $"file://{(path.StartsWith('/') ? "" : "/")}{path}?immutable=1";
    }

    private static IEnumerable<(int, object?[])> Read(InputFile file, string layer, string? geometryColumn)
    {
        using var database = Open(file);
        using var reader = database.ExecuteReader($"select * from \"{layer.Replace("\"", "\"\"")}\"");
        var names = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToArray();
        var geometry = Array.FindIndex(names, name => name.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase));
        yield return (0, [.. names.Select((name, column) => column == geometry ? RawTable.GeometryHeader : name)]);

        var shapes = new GeoPackageShapes();
        for (var row = 1; reader.Read(); row++)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            var values = new object?[names.Length];
            reader.GetValues(values!);
            if (geometry >= 0 && values[geometry] is byte[] blob)
            {
                values[geometry] = shapes.Read(blob);
            }

            yield return (row, values);
        }
    }
}
