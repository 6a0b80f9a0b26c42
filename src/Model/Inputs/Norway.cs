namespace RiskPipeline.Model.Inputs;

/// <summary>A coarse outline of mainland Norway with its islands, good to about 20 km. It errs outwards.</summary>
public static class Norway
{
    // csharpier-ignore
    private static readonly (double Lat, double Lon)[] Outline =
    [
        (57.8, 6.5), (57.9, 8.5), (58.8, 10.6), (58.85, 11.6), (59.1, 11.9), (59.65, 12.0), (59.9, 12.3), (60.1, 12.6),
        (60.5, 12.7), (60.95, 12.4), (61.0, 12.8), (61.35, 12.95), (61.6, 12.65), (61.75, 12.25), (62.3, 12.4),
        (63.0, 12.3), (63.3, 12.1), (63.6, 12.3), (63.95, 12.8), (64.03, 13.3), (63.95, 14.05), (64.2, 14.25),
        (64.5, 14.2), (64.62, 13.8), (65.1, 14.45), (65.3, 14.6), (66.08, 14.7), (66.1, 15.1), (66.3, 15.6),
        (66.6, 15.7), (67.05, 16.5), (67.45, 16.3), (67.55, 16.55), (67.9, 16.85), (68.05, 17.35), (67.9, 17.95),
        (68.2, 18.25), (68.5, 18.25), (68.45, 19.0), (68.3, 20.0), (68.5, 20.35), (68.9, 20.45), (69.0, 20.8),
        (69.2, 21.4), (68.65, 22.3), (68.55, 23.2), (68.75, 23.9), (68.5, 24.9), (68.85, 25.75), (69.35, 25.95),
        (69.65, 26.1), (69.87, 26.6), (69.85, 27.3), (70.03, 27.9), (69.65, 29.0), (69.45, 29.1), (69.15, 28.7),
        (68.95, 29.0), (69.25, 29.5), (69.45, 30.25), (69.5, 31.0), (69.85, 31.0), (70.4, 31.5), (71.3, 28.5),
        (71.3, 23.5), (70.4, 18.0), (69.3, 15.0), (67.5, 11.5), (65.0, 10.0), (63.6, 7.5), (62.2, 4.6), (60.8, 4.2),
        (59.2, 4.6), (58.2, 5.6),
    ];

    public static bool Holds(double lat, double lon)
    {
        var isInside = false;
        var previous = Outline[^1];
        foreach (var next in Outline)
        {
            var spans = (next.Lat > lat) != (previous.Lat > lat);
            if (spans && lon < double.Lerp(previous.Lon, next.Lon, (lat - previous.Lat) / (next.Lat - previous.Lat)))
            {
                isInside = !isInside;
            }

            previous = next;
        }

        return isInside;
    }

    /// <summary>A culvert with no position counts as there, unless the others in its table lie outside.</summary>
    public static bool Holds(CulvertRecord record) =>
        (record.Number(CoreColumns.Lat), record.Number(CoreColumns.Lon)) is ({ } lat, { } lon)
            ? Holds(lat, lon)
            : record.Number(FloodColumns.InNorway) != 0;
}
