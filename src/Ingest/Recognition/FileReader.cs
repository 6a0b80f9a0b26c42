using RiskPipeline.Ingest.Bridges;
using RiskPipeline.Ingest.Catchments;
using RiskPipeline.Ingest.Containers;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Floods;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Naacc;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Nvdb;
using RiskPipeline.Ingest.Rainfall;
using RiskPipeline.Ingest.Roads;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Ingest.Work;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Recognition;

/// <summary>
/// Recognises files by their content and hands each to its reader. The private methods return why a file was not
/// recognised, or null.
/// </summary>
internal sealed partial class FileReader(Intake intake, RoadIntake roads)
{
    private const int DeepestArchive = 3;
    private const int MostSuggestions = 5;

    private static readonly Phrase NoHeader = new(
        "no header with an id column was found; name one 'id', or add a mapping to the "
            + "settings. `riskpipeline check` prints one to start from",
        "fant ingen overskriftsrad med id-kolonne; kall en kolonne «id», eller legg en "
            + "kolonnekobling i innstillingene. `riskpipeline check` skriver ut et forslag"
    );

    private static readonly ITableFormat[] Formats =
    [
        new WorklistFormat(),
        new NvdbTableFormat(),
        new NaaccFormat(),
        new NbiFormat(),
        new GaugeFormat(),
        new NveFormat(),
        new UsRainFormat(),
        new IdfFormat(),
        new NativeFormat(),
    ];

    private long unzippedBytes;

    public void Read(IEnumerable<FoundFile> files, int depth = 0)
    {
        // The parts of a shapefile or a geodatabase are one source.
        static string WholeOf(FoundFile file) =>
            ForeignFormats.GeodatabaseOf(file.Name) ?? ShapefileParts.Find(file.Path, ".dbf") ?? file.Path;
        foreach (var parts in files.GroupBy(WholeOf))
        {
            var found = parts.FirstOrDefault(
                file => file.Path == ShapefileParts.Find(file.Path, ".shp"),
                parts.First()
            );
            var geodatabase = ForeignFormats.GeodatabaseOf(found.Name);
            found = found with { Name = geodatabase ?? found.Name };
            var cause = geodatabase is null
                ? Corrupt.Naming($"{found.Name} cannot be read", () => Read(found, depth))
                : ForeignFormats.Geodatabase;
            if (cause is not null)
            {
                intake.Refuse(found with { IsNamed = parts.Any(file => file.IsNamed) }, cause.Value);
            }
        }
    }

    private Phrase? Read(FoundFile found, int depth)
    {
        if (ShapefileParts.Find(found.Path, ".dbf") is { } attributes)
        {
            return ReadShapefile(found, attributes);
        }

        var file = intake.Open(found.Name, found.Path);
        return roads.Remembering(file, file.Name, () => Read(file, found, depth));
    }

    private Phrase? Read(InputFile file, FoundFile found, int depth)
    {
        if (roads.TryRead(file))
        {
            return null;
        }

        if (ForeignFormats.Refusal(file) is { } refusal)
        {
            return refusal;
        }

        var mayBeWorkbook = found.IsNamed || found.Name.Contains(".xls", StringComparison.OrdinalIgnoreCase);
        return file.Head switch
        {
            [0x1F, 0x8B, 8, ..] => ReadGzip(file, depth),
            _ when Archive.IsZip(file) => ReadArchive(file, depth),
            [0xD0, 0xCF, 0x11, 0xE0, ..] when mayBeWorkbook => ReadTables(file, Workbooks.Tables(file)),
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => new Phrase(
                "a grid cannot be read inside a zip file: unpack it",
                "et raster kan ikke leses inne i en zip-fil: pakk det ut"
            ),
            [0, 0, 0x27, 0x0A, ..] => throw new InvalidDataException("it is part of a shapefile whose .dbf is missing"),
            _ when GeoPackages.IsSqlite(file) => ReadTables(file, GeoPackages.Tables(file)),
            _ when Prose().IsMatch(Path.GetFileName(found.Name)) => new Phrase(
                "it is a document or a program, not an export",
                "filen er et dokument eller et program, ikke en eksport"
            ),
            _ => ReadText(file),
        };
    }

    // The one exception to recognition by content: these often quote a table, whose rows are no culverts.
    [GeneratedRegex(
        @"^(readme|lesmeg|license)(\.[^.]*)?$|\.(md|rst|pdf|toml|ya?ml|py|sh|sql|log)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Prose();

    private Phrase? ReadText(InputFile file) =>
        file.HeadText switch
        {
            null when file.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) => throw new InvalidDataException(
                "it holds NUL bytes, so it is damaged, or is UTF-16 with no byte order mark: save it as UTF-8"
            ),
            null => new Phrase("it is not in a format that can be read", "filen har ikke et format som kan leses"),
            "" => new Phrase("it is empty", "filen er tom"),
            ['<', ..] => NvdbGml.Read(file, intake),
            ['{' or '[', ..] and var json when json.AsSpan(1).TrimStart() is [] or ['"' or '{' or '}' or ']', ..] =>
                ReadJson(file, json),
            _ => ReadTable(file, CsvRows.Readings(file)),
        };

    private Phrase? ReadJson(InputFile file, string head)
    {
        if (file.Quotes("features", "FeatureCollection", "geometryType", "fieldAliases"))
        {
            return ReadTable(file, GeoJson.Table(file, "features"));
        }

        var isPaged = file.Quotes("objekter", "returnert");
        if (isPaged || file.Quotes("egenskaper"))
        {
            return new NvdbJson(file, intake).Read(isPaged);
        }

        if (file.Quotes("sourceId", "stationId"))
        {
            return FrostJson.Read(file, isOneStation: !file.Quotes("sourceId"), intake);
        }

        return file.Quotes("Feature", "attributes") || (head[0] == '[' && file.Quotes("id"))
            ? ReadTable(file, GeoJson.Table(file, null))
            : new Phrase(
                "it is JSON, but not GeoJSON, ArcGIS features, NVDB objects or rainfall from Frost",
                "filen er JSON, men ikke GeoJSON, ArcGIS-objekter, NVDB-objekter eller nedbør fra Frost"
            );
    }

    private Phrase? ReadShapefile(FoundFile found, string attributesPath)
    {
        var stem = ShapefileParts.StemOf(found.Name);
        var attributes = intake.Open($"{stem}.dbf", attributesPath);
        var cause = ReadTable(attributes, ShapeTables.Table(attributes));
        if (cause is null && ShapefileParts.Find(found.Path, ".shp") is { } shapes)
        {
            intake.Begin($"{stem}.shp", intake.Open($"{stem}.shp", shapes)).Format = "shapefile geometry";
        }

        return cause;
    }

    private Phrase? ReadGzip(InputFile file, int depth)
    {
        EnterArchive(depth);
        using var gzip = new Gzip(file);
        var member = gzip.Extract(unzippedBytes);
        unzippedBytes += gzip.Bytes;
        return Read(member, depth + 1);
    }

    private Phrase? ReadArchive(InputFile file, int depth)
    {
        EnterArchive(depth);
        using var archive = new Archive(file);
        unzippedBytes += archive.Measure(unzippedBytes);
        if (archive.IsWorkbook)
        {
            return ReadTables(file, Workbooks.Tables(file));
        }

        if (archive.Has("doc.kml"))
        {
            return ForeignFormats.Layer("KMZ");
        }

        if (archive.IsDocument)
        {
            return new Phrase(
                "it is an office document, but not an Excel workbook",
                "filen er et kontordokument, men ikke en Excel-arbeidsbok"
            );
        }

        var sourcesBefore = intake.Sources.Count;
        var skippedBefore = intake.Skipped.Count;
        Read(archive.Extract(), depth + 1);
        if (intake.Sources.Count > sourcesBefore)
        {
            return null;
        }

        var nothing = new Phrase("no file in it was recognised", "ingen av filene i arkivet ble gjenkjent");
        return Join(Verbatim(". "), [nothing, .. intake.Skipped.Skip(skippedBefore).Take(1)]);
    }

    /// <summary>The limit on unzipped bytes is for one archive with all those inside it.</summary>
    private void EnterArchive(int depth)
    {
        unzippedBytes = depth == 0 ? 0 : unzippedBytes;
        if (depth >= DeepestArchive)
        {
            throw new InvalidDataException($"zip files nest more than {DeepestArchive} deep");
        }
    }

    private Phrase? ReadTables(InputFile file, List<RawTable> tables)
    {
        var causes = tables.Select(table => (table.Name, Cause: ReadTable(file, table))).ToList();
        if (causes.TrueForAll(table => table.Cause is not null))
        {
            return causes.Count == 0
                ? new Phrase("it holds no sheet or layer", "filen har ingen ark eller kartlag")
                : causes[0].Cause;
        }

        causes.FindAll(table => table.Cause is not null).ForEach(table => intake.Skip(table.Name, table.Cause!.Value));
        return null;
    }

    /// <param name="readings">The ways in which one table may be split into cells.</param>
    private Phrase? ReadTable(InputFile file, params RawTable[] readings)
    {
        intake.Cancellation.ThrowIfCancellationRequested();
        var candidates = readings.SelectMany(HeadedTable.Candidates).ToList();
        var best = candidates
            .SelectMany(table => Formats.Select(format => (Table: table, Format: format, Score: format.Score(table))))
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.Score);
        if (best.Score < ITableFormat.Certain && roads.TryRead(file, readings[0]))
        {
            return null;
        }

        var cause = best.Score == 0 ? NoHeader : best.Format.Refusal(best.Table);
        if (cause is null)
        {
            var hasOneHeader = best.Table.Raw.IsLayer || best.Format is IdfFormat;
            var table = best.Table with { IsAnyHeader = hasOneHeader ? null : HeaderTest(best.Table) };
            var source = intake.Begin(table.Raw.Name, file);
            source.Table = table;
            if (table.Raw.Warning is { } warning)
            {
                source.Draft.WarnOnce(null, warning);
            }

            best.Format.Read(table, source);
            Suggest(() => best.Format is NativeFormat ? MappingDraft.ForUnused(best.Table, source.Columns) : null);
        }
        else if (best.Score == 0)
        {
            Suggest(() => MappingDraft.ForUnknown(candidates));
        }

        return cause;
    }

    private void Suggest(Func<SuggestedMapping?> draft)
    {
        if (intake.Suggestions is { Count: < MostSuggestions } suggestions && draft() is { } mapping)
        {
            suggestions.Add(mapping);
        }
    }

    /// <summary>
    /// A header has an id and a known column. Scoring is slow, so only rows with an id heading or one of the table's
    /// own are scored.
    /// </summary>
    private static Func<string[], bool> HeaderTest(HeadedTable table)
    {
        var headings = new WordSet($"{IdColumn.Headings}|{string.Join('|', table.Headers)}");
        return cells =>
            Array.Exists(cells, cell => headings.Has(cell))
            && Array.Exists(Formats, format =>
                format is not IdfFormat && format.Score(table with { Headers = cells }) > 1
            );
    }
}
