using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Methods.Tests.Hydraulics;

/// <summary>
/// Seeded culverts that reach every regime: steep, mild, flat and adverse, free and drowned, open and blocked.
/// </summary>
internal static class RandomCulverts
{
    public static double Between(this Random random, double low, double high) =>
        double.Lerp(low, high, random.NextDouble());

    public static double LogBetween(this Random random, double low, double high) =>
        Math.Exp(random.Between(Math.Log(low), Math.Log(high)));

    public static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static Culvert Culvert(Random random, int code)
    {
        var shape = InletType.Of(code).Face switch
        {
            Face.Pipe => Shape.Pipe,
            Face.Box => Shape.Box,
            Face.Ellipse => Shape.Ellipse,
            _ => Shape.Arch,
        };
        var heightM = random.LogBetween(0.3, 4);
        var barrel = new Barrel(shape, heightM, shape == Shape.Pipe ? heightM : heightM * random.LogBetween(0.6, 3))
        {
            Hds5Code = code,
            Count = random.Next(1, 3),
            LengthM = random.LogBetween(3, 150),
            Slope = random.OneOf(
                0,
                -random.LogBetween(0.001, 0.05),
                random.LogBetween(0.001, 0.03),
                random.LogBetween(0.003, 0.05),
                random.LogBetween(0.01, 0.5)
            ),
            ManningN = random.Between(0.01, 0.035),
        };
        return new([barrel])
        {
            TailwaterM = heightM * random.OneOf(0, 0, 1, random.Between(0, 1), random.Between(1, 2)),
        };
    }

    public static Blockage Blockage(Random random) =>
        new(
            random.OneOf(0, random.Between(0, 0.95)),
            random.OneOf(0, 0, random.Between(0, 0.9)),
            random.OneOf(Bed.Sediment, Bed.Ice)
        );
}
