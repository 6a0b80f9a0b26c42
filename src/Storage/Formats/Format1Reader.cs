using MemoryPack;
using RiskPipeline.Storage.Formats.Format2;

namespace RiskPipeline.Storage.Formats;

/// <summary>
/// Reads the values of format 1, which has the same members in the same order as the later ones, and fewer of them.
/// Frozen: MemoryPack stored each value as it lay in memory, and each record after the count of its members.
/// </summary>
internal sealed class Format1Reader(ReadOnlyMemory<byte> rest) : ValueCodec(format: 1)
{
    public override byte Byte(byte? value) => Next<byte>();

    public override float Single(float value) => Next<float>();

    public override double Number(double? value, bool isExact = false) => Next<double>();

    public override double? OptionalNumber(double? value, bool isExact = false) => Next<double?>();

    public override double? ScenarioFigure(double? value) =>
        Next<double>() is var figure and not double.NaN ? figure : null;

    public override int Whole(int? value) => Next<int>();

    public override int? OptionalWhole(int? value) => Next<int?>();

    public override string? OptionalText(string? value) => Next<string?>();

    public override ushort ColumnId(ushort id) => Next<byte>();

    public override void Padding(int bytes) => rest = rest[bytes..];

    protected override bool HasRecord(bool isGiven) => Next<byte>() != MemoryPackCode.NullObject;

    protected override int? ChoiceNumber(int? number, bool isByte, bool isOptional)
    {
        if (isOptional)
        {
            return isByte ? Next<byte?>() : Next<int?>();
        }

        return isByte ? Next<byte>() : Next<int>();
    }

    private T? Next<T>()
    {
        T? value = default;
        rest = rest[MemoryPackSerializer.Deserialize(rest.Span, ref value)..];
        return value;
    }
}
