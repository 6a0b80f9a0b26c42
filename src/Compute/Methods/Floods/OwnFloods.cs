namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>The owner's own flood quantiles, or NEVINA's.</summary>
internal static class OwnFloods
{
    private static readonly double[] GrowthYears = [2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000, 100_000];

    /// <summary>
    /// Null, with the columns noted as missing, where one is invalid or they fall as the return period rises.
    /// </summary>
    public static Quantile[]? Read(CulvertRecord record, IReadOnlyList<QuantileColumn> columns, Notes notes)
    {
        Span<Quantile> quantiles = stackalloc Quantile[columns.Count];
        var count = 0;
        var last = -1;
        var isSound = true;
        for (var i = 0; i < columns.Count; i++)
        {
            isSound &= !record.IsInvalid(columns[i].Column);
            if (record.Number(columns[i].Column) is not { } value)
            {
                continue;
            }

            if (count > 0 && value < quantiles[count - 1].Value)
            {
                notes.Miss(columns[last].Column);
                notes.Miss(columns[i].Column);
                isSound = false;
            }

            quantiles[count++] = new(columns[i].ReturnPeriodYr, value);
            last = i;
        }

        return isSound ? quantiles[..count].ToArray() : null;
    }

    /// <summary>A single flood says nothing of how floods grow, so it borrows the growth curve of NIFS.</summary>
    public static TabulatedFlood? Curve(Quantile[] floods, CulvertRecord record, FloodSettings settings, Notes notes)
    {
        if (QuantileCurve.Through(floods) is { } curve)
        {
            return new(FloodMethod.Quantiles, curve, QuantileCurve.Range(floods));
        }

        if (FloodSelection.NifsLike(record, settings, notes) is not { } catchment)
        {
            return null;
        }

        var (growth, (years, floodM3s)) = (new NifsFlood(catchment), floods[0]);
        var allYears = GrowthYears.Append(years).Order();
        var grown = allYears.Select(at => new Quantile(at, floodM3s * (growth.FloodM3s(at) / growth.FloodM3s(years))));
        return QuantileCurve.Through([.. grown]) is { } borrowed
            ? new(FloodMethod.Quantiles, borrowed, new(years, years))
            : null;
    }
}
