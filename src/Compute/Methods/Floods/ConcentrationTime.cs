using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Compute.Methods.Floods;

internal static class ConcentrationTime
{
    /// <summary>Whether the record has, or has tried to give, a time or what it is found from.</summary>
    public static bool IsGiven(CulvertRecord record) =>
        record.Mentions(ConcentrationTimeH) || (record.Mentions(FlowLengthM) && record.Mentions(CatchmentFallM));

    /// <summary>Pilgrim's formula, which needs the area alone.</summary>
    public static double ByAreaH(double areaKm2) => 0.76 * Math.Pow(areaKm2, 0.38);

    /// <summary>
    /// The recorded time, or an estimate that is marked as assumed. Null where an input is missing or invalid.
    /// </summary>
    public static double? Hours(CulvertRecord record, ConcentrationFormula formula, Notes notes)
    {
        if (record.Mentions(ConcentrationTimeH))
        {
            return record.Number(ConcentrationTimeH);
        }

        if (record.Number(FlowLengthM) is not { } lengthM || record.Number(CatchmentFallM) is not { } fallM)
        {
            notes.MissUnless(IsGiven(record), ConcentrationTimeH);
            return null;
        }

        // Kirpich (1940) in hours, and the two of N200 (2014) in minutes. With no usable lake share there is no delay,
        // which errs high.
        return notes.Assume(
            ConcentrationTimeH,
            formula switch
            {
                ConcentrationFormula.Kirpich => 0.000325 * Math.Pow(lengthM, 0.77) * Math.Pow(fallM / lengthM, -0.385),
                ConcentrationFormula.Urban => 0.02 * Math.Pow(lengthM, 1.15) * Math.Pow(fallM, -0.39) / 60,
                _ => ((0.6 * lengthM / Math.Sqrt(fallM)) + (3000 * notes.NumberOr(record, LakePct, 0) / 100)) / 60,
            }
        );
    }
}
