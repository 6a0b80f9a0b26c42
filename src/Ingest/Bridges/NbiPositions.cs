namespace RiskPipeline.Ingest.Bridges;

/// <summary>Items 16 and 17 of the US National Bridge Inventory. About one position in ten is unusable.</summary>
internal static class NbiPositions
{
    /// <summary>A bridge over a border may lie a little outside its state.</summary>
    private const double MarginDeg = 0.25;

    private static readonly Extent AnyState = new(13, 72, -180, -64);

    /// <summary>By FIPS code, from the areas of use in the EPSG dataset.</summary>
    private static readonly Dictionary<int, Extent> States = new()
    {
        [1] = new(30.14, 35.02, -88.48, -84.89), // Alabama
        [2] = new(51.3, 71.4, -180, -129.99), // Alaska
        [4] = new(31.33, 37.01, -114.81, -109.04), // Arizona
        [5] = new(33.01, 36.5, -94.62, -89.64), // Arkansas
        [6] = new(32.53, 42.01, -124.45, -114.12), // California
        [8] = new(36.98, 41.01, -109.06, -102.04), // Colorado
        [9] = new(40.98, 42.05, -73.73, -71.78), // Connecticut
        [10] = new(38.44, 39.85, -75.8, -74.97), // Delaware
        [11] = new(37.97, 39.73, -79.49, -74.97), // District of Columbia, within Maryland
        [12] = new(24.41, 31.01, -87.63, -79.97), // Florida
        [13] = new(30.36, 35.01, -85.61, -80.77), // Georgia
        [15] = new(18.87, 22.29, -160.3, -154.74), // Hawaii
        [16] = new(41.99, 49.01, -117.24, -111.04), // Idaho
        [17] = new(36.98, 42.51, -91.52, -87.02), // Illinois
        [18] = new(37.77, 41.77, -88.06, -84.78), // Indiana
        [19] = new(40.37, 43.51, -96.65, -90.14), // Iowa
        [20] = new(36.99, 40.01, -102.06, -94.58), // Kansas
        [21] = new(36.49, 39.15, -89.57, -81.95), // Kentucky
        [22] = new(27.82, 33.03, -94.05, -87.76), // Louisiana
        [23] = new(43.04, 47.47, -71.09, -66.91), // Maine
        [24] = new(37.97, 39.73, -79.49, -74.97), // Maryland
        [25] = new(41.19, 42.89, -73.5, -69.86), // Massachusetts
        [26] = new(41.69, 48.32, -90.42, -82.13), // Michigan
        [27] = new(43.49, 49.38, -97.22, -89.49), // Minnesota
        [28] = new(30.01, 35.01, -91.65, -88.09), // Mississippi
        [29] = new(35.98, 40.61, -95.77, -89.1), // Missouri
        [30] = new(44.35, 49.01, -116.07, -104.04), // Montana
        [31] = new(39.99, 43.01, -104.06, -95.3), // Nebraska
        [32] = new(34.99, 42, -120, -114.03), // Nevada
        [33] = new(42.69, 45.31, -72.56, -70.63), // New Hampshire
        [34] = new(38.87, 41.36, -75.6, -73.88), // New Jersey
        [35] = new(31.33, 37, -109.06, -102.99), // New Mexico
        [36] = new(40.47, 45.02, -79.77, -71.8), // New York
        [37] = new(33.83, 36.59, -84.33, -75.38), // North Carolina
        [38] = new(45.93, 49.01, -104.07, -96.55), // North Dakota
        [39] = new(38.4, 42.33, -84.83, -80.51), // Ohio
        [40] = new(33.62, 37.01, -103, -94.42), // Oklahoma
        [41] = new(41.98, 46.26, -124.6, -116.47), // Oregon
        [42] = new(39.71, 42.53, -80.53, -74.7), // Pennsylvania
        [44] = new(41.13, 42.02, -71.85, -71.08), // Rhode Island
        [45] = new(32.05, 35.21, -83.36, -78.52), // South Carolina
        [46] = new(42.48, 45.95, -104.07, -96.43), // South Dakota
        [47] = new(34.98, 36.68, -90.31, -81.65), // Tennessee
        [48] = new(25.83, 36.5, -106.66, -93.41), // Texas
        [49] = new(36.99, 42.01, -114.05, -109.04), // Utah
        [50] = new(42.72, 45.03, -73.44, -71.5), // Vermont
        [51] = new(36.54, 39.46, -83.68, -75.31), // Virginia
        [53] = new(45.54, 49.05, -124.79, -116.91), // Washington
        [54] = new(37.2, 40.64, -82.65, -77.72), // West Virginia
        [55] = new(42.48, 47.31, -92.89, -86.25), // Wisconsin
        [56] = new(40.99, 45.01, -111.06, -104.05), // Wyoming
        [60] = new(-14.6, -11, -171.1, -168.1), // American Samoa
        [66] = new(13.18, 13.7, 144.58, 145.01), // Guam
        [69] = new(14.06, 20.61, 144.83, 146.12), // Northern Mariana Islands
        [72] = new(17.87, 18.57, -67.97, -65.19), // Puerto Rico
        [78] = new(17.62, 18.44, -65.09, -64.51), // Virgin Islands, US
    };

    /// <summary>Null unless both codes are angles that put the bridge in its state.</summary>
    public static (double Lat, double Lon)? Of(int? state, string latCode, string lonCode)
    {
        if (DegreesOf(latCode) is not { } north || DegreesOf(lonCode) is not { } east)
        {
            return null;
        }

        // The codes have no sign, so the state tells the hemisphere.
        var extent = States.GetValueOrDefault(state ?? 0, AnyState);
        var lat = Math.CopySign(north, extent.South);
        var lon = Math.CopySign(east, extent.East);
        var isWithinLat = lat >= extent.South - MarginDeg && lat <= extent.North + MarginDeg;
        var isWithinLon = lon >= Math.Max(-180, extent.West - MarginDeg) && lon <= extent.East + MarginDeg;
        return isWithinLat && isWithinLon ? (lat, lon) : null;
    }

    /// <summary>From DDDMMSSss, with hundredths of a second. Null for zero, which is "unknown".</summary>
    public static double? DegreesOf(string code)
    {
        if (!int.TryParse(code, NumberStyles.None, CultureInfo.InvariantCulture, out var digits) || digits == 0)
        {
            return null;
        }

        var minutes = digits / 10_000 % 100;
        var seconds = digits % 10_000 / 100.0;
        return minutes < 60 && seconds < 60
            ? Math.Round((digits / 1_000_000) + (minutes / 60.0) + (seconds / 3600), 7)
            : null;
    }

    private readonly record struct Extent(double South, double North, double West, double East);
}
