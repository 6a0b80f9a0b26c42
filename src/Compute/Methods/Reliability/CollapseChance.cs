namespace RiskPipeline.Compute.Methods.Reliability;

internal static class CollapseChance
{
    /// <summary>One for a collapse on record, and zero for a barrel that is sound or has no grade.</summary>
    public static double At(this StructuralChances chances, Crossing crossing)
    {
        if (crossing.IsCollapsed)
        {
            return 1;
        }

        var chance = crossing.ConditionGrade switch
        {
            2 => chances.Damaged,
            3 => chances.Ruined,
            _ => 0,
        };
        if (chance == 0)
        {
            return 0;
        }

        var factor = crossing.Culvert?.Barrels.Max(barrel => chances.Factor(barrel.Material))
            ?? chances.Factor(crossing.Record.Choice<Material>(CoreColumns.Material));
        return Math.Min(chance * factor, 1);
    }
}
