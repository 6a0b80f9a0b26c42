using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Reads what a <see cref="ValueWriter"/> wrote.</summary>
internal sealed class ValueReader(byte format, ByteReader from) : ValueCodec(format)
{
    public override byte Byte(byte? value) => from.Byte();

    public override float Single(float value) => BinaryPrimitives.ReadSingleLittleEndian(from.Take(sizeof(float)));

    public override double? OptionalNumber(double? value, bool isExact = false) => NumberAfter(from.Byte());

    public override int? OptionalWhole(int? value) =>
        from.Byte() is var tag && tag <= NumberTag.LargestSmall ? tag : (int?)NumberAfter(tag);

    public override string? OptionalText(string? value) =>
        OptionalWhole(null) is { } length ? Encoding.UTF8.GetString(from.Take(length)) : null;

    public override ushort ColumnId(ushort id) =>
        from.Byte() is var small and < NumberTag.WideId
            ? small
            : BinaryPrimitives.ReadUInt16LittleEndian(from.Take(sizeof(ushort)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double? NumberAfter(byte tag) =>
        tag switch
        {
            <= NumberTag.LargestSmall => tag,
            < NumberTag.Minus => Figure(tag),
            NumberTag.Minus => -Figure(from.Byte()),
            NumberTag.Millionths => BinaryPrimitives.ReadInt32LittleEndian(from.Take(sizeof(int))) / NumberTag.Million,
            NumberTag.Double => BinaryPrimitives.ReadDoubleLittleEndian(from.Take(sizeof(double))),
            NumberTag.Null => null,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Figure(byte tag)
    {
        var digits = from.Take(NumberTag.DigitBytes);
        return new DecimalFigure(digits[0] | (digits[1] << 8) | (digits[2] << 16), tag - NumberTag.Units).Value;
    }
}
