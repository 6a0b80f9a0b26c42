using System.Buffers;
using System.Buffers.Binary;
using MemoryPack;
using RiskPipeline.Engineering.Losses;
using RiskPipeline.Engineering.Priorities;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Wording;
using RiskPipeline.Storage.Sorting;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.SurveyRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary>A culvert with too little evidence on some failure mode.</summary>
[MemoryPackable]
internal sealed partial record SurveyRow(
    long Rank,
    Engineering.Assessments.Site Site,
    Priority Priority,
    SurveyNeed Need,
    NeededSize? Size,
    double? DesignFloodM3s
);

/// <summary>
/// <c>survey.csv</c>: every culvert with a grade E. The unsized ones that need more than a usual pipe come first.
/// Within each part the most at stake comes first, and then the rank decides.
/// </summary>
internal static class SurveyTable
{
    private const int SortBufferBytes = 16 << 20;
    private const int PositionDigits = 10;

    public static Table<SurveyRow> Table { get; } =
        new(
            "survey",
            new("Survey", "Kartlegging"),
            Rows,
            [
                Text("id", row => row.Site.Id),
                Text("route", row => row.Site.Route),
                Number("chainage_km", "km", row => row.Site.ChainageKm, PositionDigits),
                Whole("rank", row => row.Rank),
                Text("priority", row => Words.Of(row.Priority)),
                Number("at_stake", Heading.Money, row => row.Need.AtStake),
                Text("modes", row => string.Join(Listings.Separator, Array.ConvertAll(row.Need.Modes, Words.Of))),
                Text("collect", row => Listings.Of(row.Need.Collect)),
                Text("at_stake_assumes", row => Listings.Of(row.Need.Assumed)),
                Number("lat", "°", row => row.Site.Lat, PositionDigits),
                Number("lon", "°", row => row.Site.Lon, PositionDigits),
                Number("design_flood_m3s", "m³/s", row => row.DesignFloodM3s),
                Number("needed_diameter_m", "m", row => row.Size?.DiameterM),
            ]
        )
        {
            FollowsList = true,
        };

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
                    new SurveyRow(
                        row.Rank,
                        culvert.Site,
                        culvert.Verdict.Priority,
                        need,
                        size,
                        culvert.Deciding.DesignFloodM3s
                    )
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
