using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Bridges;

/// <summary>The US National Bridge Inventory, in the delimited layout of FHWA's yearly files.</summary>
internal sealed class NbiFormat : ITableFormat
{
    public int Score(HeadedTable table) =>
        table.IndexOf(NbiItem.Number.Header) >= 0 && table.IndexOf(NbiItem.ServiceUnder.Header) >= 0
            ? ITableFormat.Certain
            : 0;

    public void Read(HeadedTable table, Source source)
    {
        var mapped = new MappedCells(table, source);
        int Find(NbiItem item) => source.Use(mapped.Rest.IndexOf(item.Header), item.Use);
        var places = NbiItem.All.ToDictionary(item => item, Find);
        source.Format = $"US National Bridge Inventory, {table.Raw.Container}";
        source.Describe(table, mapped.UseOf);
        foreach (var cells in table.Records().Select(row => NbiRow.Rejoined(row, table.Headers.Length)))
        {
            var row = new NbiRow(cells, places, table);
            source.Begin(cells.Number, mapped.IdOf(cells, IdOf(row)));
            if (table.IsShifted(cells))
            {
                source.SubmitShifted(BridgeColumns.BridgeLengthM, row[NbiItem.Length]);
            }
            else if (WhyExcluded(row) is { } cause)
            {
                source.Exclude(cause);
            }
            else
            {
                new NbiStructure(row, source).Read();
                mapped.Read(cells);
                source.Submit(new RowFacts { Role = Role.Culvert });
            }
        }
    }

    /// <summary>A structure's number is unique only within its state.</summary>
    private static string IdOf(NbiRow row)
    {
        var number = row[NbiItem.Number];
        return !UserText.IsUnknown(number) && row.Code(NbiItem.State) is { } state
            ? string.Create(CultureInfo.InvariantCulture, $"{state:00}-{number}")
            : number;
    }

    private static Phrase? WhyExcluded(NbiRow row)
    {
        // The routes underneath have the record type 2, or a letter.
        var recordType = row[NbiItem.RecordType];
        if (row.Code(NbiItem.RecordType) == 2 || (recordType.Length == 1 && char.IsAsciiLetter(recordType[0])))
        {
            return Say(
                $"the record is of a route under the structure (item 5A is {recordType})",
                $"posten gjelder en veg under konstruksjonen (NBI-post 5A er {recordType})"
            );
        }

        // 0 is "other", which may be water unless item 113 says that the structure is over none.
        var service = row.Code(NbiItem.ServiceUnder) ?? -1;
        return service is >= 1 and <= 4 || (service == 0 && row[NbiItem.Scour] is "N" or "n")
            ? Say(
                $"it crosses no water (item 42B is {service})",
                $"konstruksjonen krysser ikke vann (NBI-post 42B er {service})"
            )
            : null;
    }
}
