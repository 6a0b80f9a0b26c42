using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Nvdb;

internal static class NvdbTypes
{
    public const int Bridge = 60;
    public const int Culvert = 79;
    public const int Traffic = 540;
    public const int Damage = 761;
    public const int Grade = 878;

    public static string? Describe(int type) =>
        type switch
        {
            Bridge => "NVDB bridges",
            Culvert => "NVDB culverts",
            Traffic => "NVDB traffic",
            Damage or Grade => "NVDB condition",
            _ => null,
        };

    /// <summary>The type of an object that does not say, by its properties.</summary>
    public static int Of(IEnumerable<NvdbField> fields) => fields.Min(field => field.Owner) ?? Culvert;

    public static Phrase WhyNotRead(int type) =>
        Say(
            $"it holds NVDB objects of type {type}, and only 79, 60, 878, 761 and 540 are read",
            $"filen har NVDB-objekter av type {type}, og bare 79, 60, 878, 761 og 540 leses"
        );
}
