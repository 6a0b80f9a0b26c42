using MathNet.Numerics.Integration;

namespace RiskPipeline.Compute.Methods.Numerics;

internal readonly record struct GaussNode(double At, double Weight);

/// <summary>Gauss–Legendre rules on the interval from 0 to 1, by rising node.</summary>
internal static class GaussRule
{
    public const int MostNodes = 40;

    private static readonly GaussNode[][] Rules =
    [
        [new(0.5, 1)],
        .. Enumerable.Range(2, MostNodes - 1).Select(Tabulate),
    ];

    public static ReadOnlySpan<GaussNode> Of(int nodes) => Rules[nodes - 1];

    private static GaussNode[] Tabulate(int nodes)
    {
        var rule = new GaussLegendreRule(0, 1, nodes);
        return
        [
            .. rule.Abscissas.Zip(rule.Weights, (at, weight) => new GaussNode(at, weight)).OrderBy(node => node.At),
        ];
    }
}
