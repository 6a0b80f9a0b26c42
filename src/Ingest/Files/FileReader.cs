using System.Text.Json;
using System.Xml;
using RiskPipeline.Contracts;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Nvdb;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Files;

/// <summary>Recognises a file by its content and hands it to its reader.</summary>
internal sealed class FileReader(Intake intake)
{
    private static readonly ITableFormat[] Formats = [new NativeFormat()];

    public void Read(FoundFile found)
    {
        try
        {
            if (Read(new InputFile(found.Name, found.Path, intake.Settings, intake.Cancellation)) is { } cause)
            {
                intake.Skip(found.Name, found.IsNamed ? throw new UnusableInputException($"{found.Name}: {cause}.") : cause);
            }
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or JsonException or UnauthorizedAccessException or FileNotFoundException)
        {
            throw new UnusableInputException($"{found.Name} cannot be read: {error.Message.TrimEnd('.')}.", error);
        }
    }

    /// <summary>Null once the file is read, and otherwise why it was not recognised.</summary>
    private string? Read(InputFile file) => file.HeadText switch
    {
        null => "it is not in a format that can be read",
        "" => "it is empty",
        ['<', ..] => NvdbGml.Read(file, intake),
        _ => ReadTable(file, [.. ",;\t|".Select(delimiter =>
            new RawTable(file.Name, "CSV", () => new CsvRows(file.OpenText(), delimiter, intake.Settings.MaxFieldChars)) { Delimiter = delimiter })]),
    };

    /// <param name="readings">The ways in which one table may be split into cells.</param>
    private string? ReadTable(InputFile file, RawTable[] readings)
    {
        var best = readings.SelectMany(HeadedTable.Candidates)
            .SelectMany(table => Formats.Select(format => (Table: table, Format: format, Score: format.Score(table, intake.Settings))))
            .DefaultIfEmpty().MaxBy(candidate => candidate.Score);
        if (best.Score == 0)
        {
            return "no header with an id column was found; name one 'id', or add a mapping to the settings";
        }

        best.Format.Read(best.Table, intake.Begin(best.Table.Raw.Name, file));
        return null;
    }
}
