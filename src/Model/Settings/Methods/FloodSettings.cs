using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>How the rational method finds a time of concentration that is not on record.</summary>
public enum ConcentrationFormula
{
    Natural,
    Urban,
    Kirpich,
}

/// <summary>The <c>[floods]</c> settings.</summary>
public sealed record FloodSettings
{
    /// <summary>Forces one method on every culvert. Null chooses from each culvert's data.</summary>
    public FloodMethod? Method { get; init; }

    /// <summary>
    /// Stands in for a missing runoff in the critical area, and in the growth curve through a single flood.
    /// </summary>
    [Range(1.0, 500)]
    [JsonPropertyName("assumed_runoff_l_s_km2")]
    public double AssumedRunoffLSKm2 { get; init; } = 40;

    /// <summary>Rainfall tables: those written in the settings, and those found among a run's files.</summary>
    public IReadOnlyList<IdfTable> Idf { get; init; } = [];

    /// <summary>The gauges found among a run's files.</summary>
    public IReadOnlyList<Gauge> Gauges { get; init; } = [];

    /// <summary>The first whose region a culvert lies in applies to it.</summary>
    public IReadOnlyList<EquationSet> Equations { get; init; } = [];

    /// <summary>The largest catchment that the rational method is meant for.</summary>
    [Range(0.0, 1000)]
    public double MostRationalAreaKm2 { get; init; } = 2;

    /// <summary>Whether the runoff coefficient is raised for storms rarer than 10 years.</summary>
    public bool RaiseCoefficient { get; init; } = true;

    /// <summary>How the rational method finds a time of concentration that is not on record.</summary>
    public ConcentrationFormula ConcentrationFormula { get; init; }

    /// <summary>The year from which the climate's growth is counted, and whose floods are "today's".</summary>
    [Range(1900, 2499)]
    public int BaseYear { get; init; } = 2026;

    /// <summary>For a scenario with no horizon year of its own.</summary>
    public int HorizonYear { get; init; } = 2100;

    public LandCoverTable LandCover { get; init; } = new();

    /// <summary>The kindest plausible runoff. A culvert with none on record fails if it fails with this.</summary>
    [Range(0.5, 500)]
    [JsonPropertyName("least_runoff_l_s_km2")]
    public double LeastRunoffLSKm2 { get; init; } = 4;

    /// <summary>From this built share of its area a catchment is built up, and NIFS does not apply to it.</summary>
    [Range(0.0, 100)]
    public double BuiltUpPct { get; init; } = 30;

    /// <summary>The same by the runoff coefficient.</summary>
    [Range(0.0, 1)]
    public double BuiltUpCoefficient { get; init; } = 0.6;

    /// <summary>The same by the curve number.</summary>
    [Range(10.0, 100)]
    public double BuiltUpCurveNumber { get; init; } = 85;

    /// <summary>For how long an event on record counts.</summary>
    [Range(1.0, 500)]
    public double HistoryYr { get; init; } = 25;

    /// <summary>How long a culvert with no failure on record is assumed to have stood. Zero takes no credit.</summary>
    [Range(0.0, 100)]
    public double SurvivedYr { get; init; } = 10;

    /// <summary>With the tables of another reading too. A station that these settings have stays as it is.</summary>
    public FloodSettings WithTablesOf(FloodSettings other) =>
        this with
        {
            Idf = [.. Idf, .. other.Idf.ExceptBy(Idf.Select(table => table.Station), table => table.Station)],
            Gauges = [.. Gauges.UnionBy(other.Gauges, gauge => gauge.Station)],
        };

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("floods.horizon_year", HorizonYear, BaseYear + 1.0, 2500),
            .. LandCover.Problems(),
            .. Idf.SelectMany(table => table.Problems()),
            .. Gauges.SelectMany(gauge => gauge.Problems()),
            .. Equations.SelectMany(set => set.Problems()),
        ];
}
