using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Inputs;

/// <summary>A column that holds a flood or a rainfall at one return period.</summary>
public sealed record QuantileColumn(int ReturnPeriodYr, Column Column);

/// <summary>The catchment, its floods and its rainfall.</summary>
public static class FloodColumns
{
    private static readonly int[] ReturnPeriodsYr = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000];

    public static readonly Column AreaKm2 = Column.Number(
        60,
        "area_km2",
        new("Catchment area", "Feltareal"),
        new(1e-5, 50_000),
        new(0.001, 100)
    );

    /// <summary>The mean of 1961–90.</summary>
    public static readonly Column RunoffLSKm2 = Column.Number(
        61,
        "runoff_l_s_km2",
        new("Mean runoff 1961–90", "Middelavrenning 1961–90"),
        new(0.5, 500),
        new(4, 200)
    );
    public static readonly Column LakePct = Column.Number(
        62,
        "lake_pct",
        new("Effective lake share", "Effektiv sjøprosent"),
        new(0, 100),
        new(0, 30)
    );

    /// <summary>With its fall, it gives a missing time of concentration.</summary>
    public static readonly Column FlowLengthM = Column.Number(
        63,
        "flow_length_m",
        new("Longest flow path", "Feltlengde"),
        new(1, 1e6)
    );
    public static readonly Column CatchmentFallM = Column.Number(
        64,
        "catchment_fall_m",
        new("Fall of the catchment", "Høydeforskjell i feltet"),
        new(0.01, 9000)
    );
    public static readonly Column ConcentrationTimeH = Column.Number(
        65,
        "concentration_time_h",
        new("Time of concentration", "Konsentrasjonstid"),
        new(0.005, 500),
        new(0.03, 24)
    );

    /// <summary>The rational method's C, for storms of up to 10 years.</summary>
    public static readonly Column RunoffCoefficient = Column.Number(
        66,
        "runoff_coefficient",
        new("Runoff coefficient", "Avrenningsfaktor"),
        new(0.01, 1),
        new(0.1, 0.95)
    );
    public static readonly Column CurveNumber = Column.Number(
        67,
        "curve_number",
        new("Curve number", "Kurvenummer"),
        new(10, 100),
        new(40, 98)
    );

    /// <summary>Not needed where there is only one table.</summary>
    public static readonly Column IdfStation = Column.Text(68, "idf_station", new("Rainfall station", "Nedbørstasjon"));

    /// <summary>For a catchment that has already changed, as by felling. It counts in every scenario.</summary>
    public static readonly Column FloodChangePct = Column.Number(
        259,
        "flood_change_pct",
        new("Change in the floods so far", "Endring i flommene så langt"),
        new(-90, 1000),
        new(-30, 200)
    );

    /// <summary>What regression equations read beyond these columns, such as "storage_pct=1.8 runoff_in=21".</summary>
    public static readonly Column Attributes = Column.Text(
        260,
        "catchment_attributes",
        new("Further figures of the catchment", "Flere feltparametere")
    );

    /// <summary>For a culvert with no position. The NIFS formula passes none outside Norway.</summary>
    public static readonly Column InNorway = Column.YesOrNo(264, "in_norway", new("In Norway", "I Norge"));

    /// <summary>Whether a crew has confirmed a catchment from terrain, and the culvert's size.</summary>
    public static readonly Column CatchmentChecked = Column.YesOrNo(
        265,
        "catchment_checked",
        new("Catchment checked on site", "Nedbørfelt kontrollert i felt")
    );

    /// <summary>The owner's own floods: <c>q2_m3s</c> to <c>q1000_m3s</c>.</summary>
    public static readonly IReadOnlyList<QuantileColumn> FloodsM3s = [.. ReturnPeriodsYr.Skip(1).Select(Flood)];

    /// <summary>Depths of 24-hour rain: <c>p1_mm</c> to <c>p1000_mm</c>.</summary>
    public static readonly IReadOnlyList<QuantileColumn> RainfallsMm = [.. ReturnPeriodsYr.Select(Rainfall)];

    public static readonly Column[] All =
    [
        .. Column.DeclaredIn(typeof(FloodColumns)),
        .. FloodsM3s.Select(quantile => quantile.Column),
        .. RainfallsMm.Select(quantile => quantile.Column),
    ];

    private static QuantileColumn Flood(int years, int index)
    {
        var label = new Phrase($"{years}-year flood", $"{years}-årsflom");
        var column = Column.Number((ushort)(80 + index), $"q{years}_m3s", label, new(1e-5, 50_000), new(0.001, 500));
        return new(years, column);
    }

    private static QuantileColumn Rainfall(int years, int index)
    {
        var label = new Phrase($"{years}-year 24-hour rain", $"{years}-års døgnnedbør");
        var column = Column.Number((ushort)(100 + index), $"p{years}_mm", label, new(1, 3000), new(15, 600));
        return new(years, column);
    }
}
