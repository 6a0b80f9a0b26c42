namespace RiskPipeline.Model.Inputs;

/// <summary>Place, barrel and state.</summary>
public static class CoreColumns
{
    private static readonly Interval PossibleOpeningM = new(0.1, 30);
    private static readonly Interval UsualOpeningM = new(0.2, 5);
    private static readonly Interval Percent = new(0, 100);

    public static readonly Column Route = Column.Text(1, "route", new("Route", "Strekning"));
    public static readonly Column ChainageKm = Column.Number(
        2,
        "chainage_km",
        new("Chainage", "Kilometer"),
        new(-100, 10_000)
    );
    public static readonly Column Network = Column.Choice<Network>(3, "network", new("Network", "Nett"));
    public static readonly Column Lat = Column.Number(4, "lat", new("Latitude", "Breddegrad"), new(-90, 90), unit: "°");
    public static readonly Column Lon = Column.Number(
        5,
        "lon",
        new("Longitude", "Lengdegrad"),
        new(-180, 180),
        unit: "°"
    );
    public static readonly Column Easting = Column.Number(
        6,
        "easting",
        new("Easting", "Øst"),
        new(-1e6, 2e6),
        unit: "m"
    );
    public static readonly Column Northing = Column.Number(
        7,
        "northing",
        new("Northing", "Nord"),
        new(0, 1e7),
        unit: "m"
    );
    public static readonly Column Epsg = Column.Whole(
        8,
        "epsg",
        new("Coordinate system", "Koordinatsystem"),
        new(1024, 32_767)
    );

    /// <summary>For the rules of scenarios, and for regional equations.</summary>
    public static readonly Column Region = Column.Text(9, "region", new("Region", "Region"));

    /// <summary>A pipe arch is an <c>arch</c>.</summary>
    public static readonly Column Shape = Column.Choice<Shape>(10, "shape", new("Shape", "Form"));

    /// <summary>Inside. A pipe's diameter may stand here.</summary>
    public static readonly Column HeightM = Column.Number(
        11,
        "height_m",
        new("Height", "Høyde"),
        PossibleOpeningM,
        UsualOpeningM
    );
    public static readonly Column DiameterM = Column.Number(
        12,
        "diameter_m",
        new("Diameter", "Diameter"),
        PossibleOpeningM,
        UsualOpeningM
    );
    public static readonly Column WidthM = Column.Number(
        13,
        "width_m",
        new("Width", "Bredde"),
        PossibleOpeningM,
        UsualOpeningM
    );

    /// <summary>Identical ones.</summary>
    public static readonly Column Barrels = Column.Whole(
        14,
        "barrels",
        new("Barrels", "Antall løp"),
        new(1, 50),
        new(1, 6)
    );

    /// <summary>From the top of the inlet up to the road or track.</summary>
    public static readonly Column CoverM = Column.Number(
        15,
        "cover_m",
        new("Cover", "Overdekning"),
        new(0, 100),
        new(0, 30)
    );
    public static readonly Column LengthM = Column.Number(
        16,
        "length_m",
        new("Length", "Lengde"),
        new(0.5, 2000),
        new(2, 300)
    );

    /// <summary>Fall over length. For a bridge, that of the river bed.</summary>
    public static readonly Column Slope = Column.Number(
        17,
        "slope",
        new("Slope", "Fall"),
        new(-0.5, 0.9),
        new(0, 0.3),
        unit: "m/m"
    );
    public static readonly Column Material = Column.Choice<Material>(18, "material", new("Material", "Materiale"));
    public static readonly Column Inlet = Column.Choice<Inlet>(19, "inlet", new("Inlet", "Innløp"));

    /// <summary>Its number in EPA SWMM's list of HDS-5's inlets.</summary>
    public static readonly Column Hds5Code = Column.Whole(
        20,
        "hds5_code",
        new("HDS-5 inlet code", "Innløpskode i HDS-5"),
        new(1, 57)
    );
    public static readonly Column ManningN = Column.Number(
        21,
        "manning_n",
        new("Manning's n", "Mannings n"),
        new(0.005, 0.2),
        new(0.009, 0.05),
        unit: "s/m^⅓"
    );
    public static readonly Column Rack = Column.YesOrNo(22, "rack", new("Inlet rack", "Innløpsrist"));

    /// <summary>As a share of the height.</summary>
    public static readonly Column BlockedInletPct = Column.Number(
        30,
        "blocked_inlet_pct",
        new("Inlet blockage", "Tilstopping i innløpet"),
        Percent
    );

    /// <summary>As a share of the height.</summary>
    public static readonly Column BlockedBarrelPct = Column.Number(
        31,
        "blocked_barrel_pct",
        new("Barrel blockage", "Tilstopping i løpet"),
        Percent
    );
    public static readonly Column Bed = Column.Choice(32, "bed", new("Bed", "Bunn"), "sediment", "ice");

    /// <summary>The depth at the outlet, as a share of the height.</summary>
    public static readonly Column TailwaterPct = Column.Number(
        33,
        "tailwater_pct",
        new("Tailwater", "Undervann"),
        new(0, 5000),
        new(0, 500)
    );

    /// <summary>Gained from a neighbour.</summary>
    public static readonly Column InflowM3s = Column.Number(
        34,
        "inflow_m3s",
        new("Inflow from a neighbour", "Tilsig fra nabofelt"),
        new(0, 5000),
        new(0, 50)
    );

    /// <summary>Lost to a neighbour before water reaches the road.</summary>
    public static readonly Column ReliefM3s = Column.Number(
        35,
        "relief_m3s",
        new("Relief", "Avlastning"),
        new(0, 5000),
        new(0, 50)
    );
    public static readonly Column ExposedTo = Column.Choices<Mechanisms>(
        36,
        "exposed_to",
        new("Exposed to", "Utsatt for")
    );

    /// <summary>From 0, the best, to 3. TG0 to TG3 are read too.</summary>
    public static readonly Column Condition = Column.Whole(
        37,
        "condition",
        new("Condition grade", "Tilstandsgrad"),
        new(0, 3)
    );
    public static readonly Column Inspected = Column.Date(38, "inspected", new("Inspected", "Inspisert"));

    /// <summary><c>capacity</c> counts as an undated overtopping.</summary>
    public static readonly Column Problem = Column.Choices<Problems>(
        39,
        "problem",
        new("Problem on record", "Registrert problem")
    );

    public static readonly Column ScourPool = Column.Choice<ScourPool>(
        42,
        "scour_pool",
        new("Scour pool at the outlet", "Erosjonsgrop ved utløpet")
    );

    /// <summary>Debris that was seen but not measured.</summary>
    public static readonly Column Obstruction = Column.Choice<Obstruction>(
        43,
        "obstruction",
        new("Obstruction seen", "Observert hindring")
    );

    /// <summary>Its own criterion.</summary>
    public static readonly Column AcceptedYr = Column.Number(
        50,
        "accepted_yr",
        new("Accepted return period", "Akseptert gjentaksintervall"),
        new(2, 100_000),
        new(10, 1000)
    );
    public static readonly Column Aadt = Column.Number(
        51,
        "aadt",
        new("Traffic", "ÅDT"),
        new(0, 1e6),
        new(0, 150_000),
        unit: "veh/day"
    );

    /// <summary>The extra distance if the road closes. 0 means that there is no way round.</summary>
    public static readonly Column DetourKm = Column.Number(
        52,
        "detour_km",
        new("Detour", "Omkjøring"),
        new(0, 5000),
        new(0, 500)
    );

    public static readonly Column[] OfPlace = [Route, ChainageKm, Network, Lat, Lon, Easting, Northing, Epsg, Region];

    public static readonly Column[] OfBarrel =
    [
        Shape,
        HeightM,
        DiameterM,
        WidthM,
        Barrels,
        CoverM,
        LengthM,
        Slope,
        Material,
        Inlet,
        Hds5Code,
        ManningN,
        Rack,
    ];

    /// <summary>The state of the barrel and the stream, on which the flow through it rests.</summary>
    public static readonly Column[] OfFlow = [BlockedInletPct, BlockedBarrelPct, Bed, TailwaterPct, InflowM3s];

    public static readonly Column[] All = Column.DeclaredIn(typeof(CoreColumns));
}
