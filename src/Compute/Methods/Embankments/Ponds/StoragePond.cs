namespace RiskPipeline.Compute.Methods.Embankments.Ponds;

/// <summary>
/// Room for water: a stage–volume table, or else an area with upright sides. Nothing is stored beyond the ends of a
/// table.
/// </summary>
internal sealed record StoragePond(double AreaM2, Curve? Table = null)
{
    /// <summary>The table describes it better, and goes before the area. The check needs one.</summary>
    public static StoragePond Need(CheckSheet sheet, Column areaColumn, Column tableColumn)
    {
        if (sheet.Record.Curve(tableColumn) is { } table)
        {
            return new StoragePond(0, table);
        }

        if (sheet.Record.Find(tableColumn) is not null)
        {
            sheet.Lack(tableColumn);
            return new StoragePond(0);
        }

        return new StoragePond(sheet.Need(areaColumn));
    }

    public double VolumeM3(double fromM, double toM) =>
        Table is null ? AreaM2 * (toM - fromM) : Table.At(toM) - Table.At(fromM);

    /// <summary>The stages strictly between two levels at which the area changes.</summary>
    public IEnumerable<double> BreaksM(double fromM, double toM) =>
        (Table?.StagesM.ToArray() ?? []).Where(stageM => stageM > fromM && stageM < toM);
}
