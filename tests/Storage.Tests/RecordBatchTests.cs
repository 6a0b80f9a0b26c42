using CsCheck;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Storage.Tests;

public class RecordBatchTests
{
    private static readonly Gen<double> Numbers = Gen.OneOf(
        Gen.Double,
        Gen.Int.Select(Gen.Int[0, 9], (digits, decimals) => digits / Math.Pow(10, decimals)),
        Any(0, -0.0, 0.1 + 0.2, 999_999_999.999999, 1e9)
    );

    private static readonly Gen<Entry> Entries = Gen.Select(
        Any([.. Columns.All]),
        Numbers,
        Any<string?>(null, null, "", "Ørje ø"),
        Gen.Enum<Origin>(),
        Gen.Int[0, 2].Select(Gen.Int[0, 3], (source, row) => new Provenance(source, row * row * 100_000)),
        (column, number, text, origin, from) => new Entry(column, text is null ? number : 0, text, origin, from)
    );

    private static readonly Gen<CulvertRecord> Plain = Gen.String[Gen.Char.AlphaNumeric, 0, 8]
        .Select(Entries.Array[0, 30], (id, entries) =>
            new CulvertRecord(id, [.. entries.DistinctBy(entry => entry.Column)])
        );

    [Fact]
    public void Any_batch_reads_back_bit_for_bit_also_where_records_are_left_out() =>
        Plain
            .Array[3, 12]
            .Sample(
                plain =>
                {
                    var records = plain
                        .Select(
                            (record, i) =>
                                new CulvertRecord(record.Id, [.. record.Entries], plain[..(i % 3)])
                                {
                                    Neighbours = i % 4 == 3 ? null : new(plain[(i / 2)..], IsCut: i % 2 == 0),
                                }
                        )
                        .ToList();
                    var blob = RecordBatch.Pack(records);

                    Assert.Equal(records.Select(Spell), RecordBatchReader.Read(blob).Select(Spell));
                    Assert.Equal(
                        Spell(records[2]),
                        Spell(RecordBatchReader.Read(blob, (at, _, _) => at == 2).Single())
                    );
                },
                seed: "0000000000a1",
                iter: 200
            );

    [Fact]
    public void A_neighbour_is_held_once_in_a_batch()
    {
        var around = new Neighbours([Records.Of("route=EV6 cover_m=2", "below")], IsCut: false);
        var blob = RecordBatch.Pack([
            Records.Of("", "a").WithNeighbours(around),
            Records.Of("", "b").WithNeighbours(around),
        ]);

        Assert.Single(RecordBatchReader.Read(blob).Select(record => record.Neighbours!.Members[0]).Distinct());
    }

    private static Gen<T> Any<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static string Spell(CulvertRecord record) =>
        string.Join(
            '|',
            [
                record.Id,
                .. record.Entries.ToArray().Select(entry => $"{entry} {BitConverter.DoubleToInt64Bits(entry.Number)}"),
                .. record.OtherBarrels.Select(Spell),
                $"{record.Neighbours?.IsCut}",
                .. (record.Neighbours?.Members ?? []).Select(Spell),
            ]
        );
}
