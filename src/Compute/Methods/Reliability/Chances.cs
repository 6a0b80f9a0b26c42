namespace RiskPipeline.Compute.Methods.Reliability;

internal static class Chances
{
    /// <summary>
    /// That at least one of two independent things happens. This form keeps the digits of small probabilities.
    /// </summary>
    public static double Either(double first, double second) => double.MinNative(1, first + (second * (1 - first)));

    /// <summary>The independent chance that lifts one chance to another. Zero where it is as high already.</summary>
    public static double Lacking(double chance, double least) => chance >= least ? 0 : (least - chance) / (1 - chance);
}
