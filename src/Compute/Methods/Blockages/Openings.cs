namespace RiskPipeline.Compute.Methods.Blockages;

/// <summary>The measures of a culvert's opening that decide what it lets through.</summary>
internal static class Openings
{
    /// <summary>Debris must pass through one barrel, so the barrels' widths do not add.</summary>
    public static double WidestM(this Culvert culvert)
    {
        var widestM = 0.0;
        for (var i = 0; i < culvert.Barrels.Count; i++)
        {
            widestM = Math.Max(widestM, culvert.Barrels[i].WidthM);
        }

        return widestM;
    }

    /// <summary>Of all the barrels together, when clean.</summary>
    public static double AreaM2(this Culvert culvert) => culvert.Barrels.Sum(barrel => barrel.Count * barrel.OpeningM2);
}
