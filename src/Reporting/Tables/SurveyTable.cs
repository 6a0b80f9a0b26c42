using System.Buffers;
using System.Buffers.Binary;
using MemoryPack;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Wording;
using RiskPipeline.Storage.Sorting;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.SurveyRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary>A culvert with too little evidence on some failure mode.</summary>
[MemoryPackable]
internal sealed partial record SurveyRow
{
    public required long Rank { get; init; }
    public required string Id { get; init; }
    public required string? Route { get; init; }
    public required double? ChainageKm { get; init; }
    public required double? Lat { get; init; }
    public required double? Lon { get; init; }
    public required Priority Priority { get; init; }
    public required double AtStake { get; init; }
    public required FailureMode[] Modes { get; init; }
    public required ushort[] Collect { get; init; }
    public required ushort[] Assumed { get; init; }
    public required double? DesignFloodM3s { get; init; }
    public required double? NeededDiameterM { get; init; }
}

/// <summary>
/// <c>survey.csv</c>: every culvert with a grade E. The unsized ones that need more than a usual pipe come first.
/// Within each part the most at stake comes first, and then the rank decides.
/// </summary>
internal static class SurveyTable
{
    private const int SortBufferBytes = 16 << 20;

    public static Table<SurveyRow> Table { get; } =
        new(
            "survey",
            new("Survey", "Kartlegging"),
            Rows,
            [
                Text("id", row => row.Id),
                Text("route", row => row.Route),
                Number("chainage_km", "km", row => row.ChainageKm, Heading.PositionDigits),
                Whole("rank", row => row.Rank),
                Text("priority", row => Words.Of(row.Priority)),
                Number("at_stake", Heading.Money, row => row.AtStake),
                Text("modes", row => string.Join(Listings.Separator, Array.ConvertAll(row.Modes, Words.Of))),
                Text("collect", row => Listings.Of(row.Collect)),
                Text("at_stake_assumes", row => Listings.Of(row.Assumed)),
                Number("lat", "°", row => row.Lat, Heading.PositionDigits),
                Number("lon", "°", row => row.Lon, Heading.PositionDigits),
                Number("design_flood_m3s", "m³/s", row => row.DesignFloodM3s),
                Number("needed_diameter_m", "m", row => row.NeededDiameterM),
            ]
        );

    private static IEnumerable<SurveyRow> Rows(Report report)
    {
        using var sorter = new ExternalSorter(SortBufferBytes);
        var key = new byte[1 + sizeof(ulong)];
        var value = new ArrayBufferWriter<byte>();
        foreach (var row in report.Rows)
        {
            if (SurveyNeed.Of(row.Culvert) is { } need)
            {
                var culvert = row.Culvert;
                var size = culvert.Full?.Loss?.NeededSize;
                key[0] = size is { IsAboveUsual: true } ? (byte)0 : (byte)1;

                // The bits of a number that is not negative sort as it does.
                BinaryPrimitives.WriteUInt64BigEndian(key.AsSpan(1), ~BitConverter.DoubleToUInt64Bits(need.AtStake));
                value.ResetWrittenCount();
                MemoryPackSerializer.Serialize(
                    value,
                    new SurveyRow
                    {
                        Rank = row.Rank,
                        Id = culvert.Site.Id,
                        Route = culvert.Site.Route,
                        ChainageKm = culvert.Site.ChainageKm,
                        Lat = culvert.Site.Lat,
                        Lon = culvert.Site.Lon,
                        Priority = culvert.Verdict.Priority,
                        AtStake = need.AtStake,
                        Modes = need.Modes,
                        Collect = need.Collect,
                        Assumed = need.Assumed,
                        DesignFloodM3s = culvert.Core.DesignFloodM3s,
                        NeededDiameterM = size?.DiameterM,
                    }
                );
                sorter.Add(key, value.WrittenSpan);
            }
        }

        foreach (var item in sorter.Sorted())
        {
            yield return MemoryPackSerializer.Deserialize<SurveyRow>(item.Value.Span)!;
        }
    }
}
