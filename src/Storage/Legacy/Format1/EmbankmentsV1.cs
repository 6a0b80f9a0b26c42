using System.Runtime.InteropServices;
using MemoryPack;

namespace RiskPipeline.Storage.Legacy.Format1;

// Frozen: MemoryPack stored these member by member, in this order.

[MemoryPackable]
internal sealed partial record CheckResultV1(
    CheckKind Kind,
    CheckVerdict Verdict,
    double? Margin,
    CheckFigureV1[] Figures,
    byte[] Missing,
    AssumptionV1[] Assumed
)
{
    public CheckResult ToDomain() =>
        new()
        {
            Kind = Kind,
            Verdict = Verdict,
            Margin = Margin,
            Figures = Array.ConvertAll(Figures, item => item.ToDomain()),
            Missing = [.. Missing],
            Assumed = Array.ConvertAll(Assumed, item => item.ToDomain()),
        };
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct CheckFigureV1(FigureKind Kind, double Value)
{
    public CheckFigure ToDomain() => new(Kind: Kind, Value: Value);
}
