namespace RiskPipeline.Compute.Methods.Culverts;

/// <summary>Turns a record into a structure, noting what is missing and what had to be assumed.</summary>
internal static class CulvertResolver
{
    /// <summary>Null where any barrel has no usable size.</summary>
    public static Culvert? Resolve(CulvertRecord record, Notes notes)
    {
        var barrels = new Barrel[1 + record.OtherBarrels.Count];
        for (var i = 0; i < barrels.Length; i++)
        {
            if (ResolveBarrel(i == 0 ? record : record.OtherBarrels[i - 1], notes) is not { } barrel)
            {
                return null;
            }

            barrels[i] = barrel;
        }

        if (barrels.Length > 1)
        {
            barrels = [.. barrels.OrderByDescending(barrel => barrel.HeightM)];
        }
        else if (!record.Has(CoreColumns.Barrels))
        {
            notes.Assume(CoreColumns.Barrels, 1);
        }

        var culvert = new Culvert(barrels)
        {
            CoverM = record.Number(CoreColumns.CoverM),

            // A grid cannot see an inlet basin, so its water is never taken to escape below the crown.
            SpillM = record.Find(TerrainColumns.SpillLevelM) is { Origin: Origin.Derived } seen
                ? Math.Max(seen.Number, barrels[0].HeightM)
                : record.Number(TerrainColumns.SpillLevelM),
            TailwaterM = (record.Number(CoreColumns.TailwaterPct) ?? 0) / 100 * barrels[0].HeightM,
        };
        return record.Number(WorkColumns.ReliefDiameterM) is { } reliefM ? culvert.WithRelief(reliefM) : culvert;
    }

    private static Barrel? ResolveBarrel(CulvertRecord record, Notes notes)
    {
        if (
            record.IsInvalid(CoreColumns.Shape)
            || record.IsInvalid(CoreColumns.Barrels)
            || ResolveOpening(record, notes) is not var (shape, heightM, widthM)
        )
        {
            return null;
        }

        return new Barrel(shape, heightM, widthM)
        {
            Count = (int)(record.Number(CoreColumns.Barrels) ?? 1),
            LengthM = record.Number(CoreColumns.LengthM),
            Slope = record.Number(CoreColumns.Slope),
            Material = record.Choice<Material>(CoreColumns.Material),
            Inlet = record.Choice<Inlet>(CoreColumns.Inlet),
            Hds5Code = (int?)record.Number(CoreColumns.Hds5Code),
            ManningN = record.Number(CoreColumns.ManningN),
        };
    }

    /// <summary>Where shape and size disagree, or one is lacking, the smaller reasonable opening.</summary>
    private static (Shape Shape, double HeightM, double WidthM)? ResolveOpening(CulvertRecord record, Notes notes)
    {
        var shape = record.Choice<Shape>(CoreColumns.Shape);
        var diameter = record.Number(CoreColumns.DiameterM);
        var height = record.Number(CoreColumns.HeightM);
        var width = record.Number(CoreColumns.WidthM);

        // A broken measurement blocks the size unless the rest describe the opening in full.
        var isBroken =
            record.IsInvalid(CoreColumns.DiameterM)
            || record.IsInvalid(CoreColumns.HeightM)
            || record.IsInvalid(CoreColumns.WidthM);
        var isComplete = (height.HasValue && width.HasValue) || (diameter.HasValue && shape is null or Shape.Pipe);
        if (isBroken && !isComplete)
        {
            return null;
        }

        if ((diameter ?? height ?? width) is not { } any)
        {
            notes.Miss(CoreColumns.HeightM);
            if (shape is not (null or Shape.Pipe))
            {
                notes.Miss(CoreColumns.WidthM);
            }

            return null;
        }

        // An arch or an ellipse is lower than it is wide, and a box often is: a pipe of the span would be too large.
        var mayBeLow = shape is Shape.Arch or Shape.Ellipse || (shape == Shape.Box && diameter is null);
        if (height is null && mayBeLow && shape is { } known)
        {
            var spanM = Math.Min(any, width ?? any);
            return (known, notes.Assume(CoreColumns.HeightM, spanM / 2), spanM);
        }

        var smallest = Math.Min(diameter ?? any, Math.Min(height ?? any, width ?? any));
        var largest = Math.Max(diameter ?? any, Math.Max(height ?? any, width ?? any));

        if (height is { } h && width is { } w && SidesDescribeOpening(shape, diameter, h, w))
        {
            if (shape is null)
            {
                notes.Assume(CoreColumns.Shape, (int)Shape.Ellipse);
            }

            return (shape ?? Shape.Ellipse, h, w);
        }

        if (shape != Shape.Pipe)
        {
            notes.Assume(CoreColumns.Shape, (int)Shape.Pipe);
        }

        if (smallest < largest || (shape != Shape.Pipe && (height ?? diameter) is null))
        {
            notes.Assume(CoreColumns.HeightM, smallest);
        }

        if (shape is not (null or Shape.Pipe))
        {
            notes.Assume(CoreColumns.WidthM, smallest);
        }

        return (Shape.Pipe, smallest, smallest);
    }

    private static bool SidesDescribeOpening(Shape? shape, double? diameterM, double heightM, double widthM)
    {
        if (shape is null)
        {
            return diameterM is null && heightM != widthM;
        }

        // A diameter below both sides is a lining, and the lining carries the water.
        var isLined = diameterM is { } innerM && innerM < Math.Min(heightM, widthM);
        return shape != Shape.Pipe && !isLined;
    }
}
