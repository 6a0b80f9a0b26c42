using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Floods;

/// <summary>What one table says of one station.</summary>
internal sealed class GaugeRows(string station, Provenance at)
{
    public static readonly Column[] Used =
    [
        CoreColumns.Lat,
        CoreColumns.Lon,
        FloodColumns.AreaKm2,
        .. FloodColumns.FloodsM3s.Select(flood => flood.Column),
    ];

    // The world's largest floods reach about 100 m³/s from each km² of a small catchment, and none does so every other
    // year.
    private static readonly Interval PossibleM3sPerKm2 = new(1e-4, 100);

    private readonly Dictionary<Column, double> values = [];
    private readonly List<double> maximaM3s = [];
    private readonly HashSet<string> years = [];
    private Phrase? fault;

    public string Station => station;

    public Provenance From => at;

    public void Add(CulvertRecord row, string maxima, string year)
    {
        foreach (var entry in Used.Select(row.Find).OfType<Entry>())
        {
            values.TryAdd(entry.Column, entry.Number);
            if (entry.Origin == Origin.Invalid || values[entry.Column] != entry.Number)
            {
                var name = InputWords.Name(entry.Column);
                fault ??= Say(
                    $"its {name} is unreadable, or differs between its rows",
                    $"{name} er uleselig, eller ulik i radene"
                );
            }
        }

        if (maxima.Length > 0 && !years.Add(year))
        {
            fault ??= new Phrase(
                "two of its rows give maxima for the same years",
                "to av radene gir årsflommer for de samme årene"
            );
        }

        foreach (var cell in maxima.Replace(", ", " ").Split([' ', ';', '|'], StringSplitOptions.RemoveEmptyEntries))
        {
            AddMaximum(cell);
        }
    }

    /// <summary>The gauge, or else why there is none.</summary>
    public (Gauge? Gauge, Phrase Fault) ToGauge()
    {
        if (fault is { } found)
        {
            return (null, found);
        }

        if (!values.TryGetValue(CoreColumns.Lat, out var lat) || !values.TryGetValue(CoreColumns.Lon, out var lon))
        {
            return (null, new("it has no position", "den mangler posisjon"));
        }

        if (!values.TryGetValue(FloodColumns.AreaKm2, out var areaKm2))
        {
            return (null, new("it has no area", "den mangler feltareal"));
        }

        var gauge = new Gauge(station, lat, lon, areaKm2, Floods());
        if (gauge.Problems().Any())
        {
            var tooFew = Say(
                $"it needs {AnnualMaxima.Fewest} annual maxima, or two floods that rise with the return period",
                $"den trenger {AnnualMaxima.Fewest} årsflommer, eller to flommer som øker med gjentaksintervallet"
            );
            return (null, tooFew);
        }

        if (!PossibleM3sPerKm2.Contains(gauge.Floods[0].FloodM3s / areaKm2))
        {
            var impossible = new Phrase(
                "its floods are impossible for its area: check the units",
                "flommene er umulige for feltarealet: kontroller enhetene"
            );
            return (null, impossible);
        }

        return (gauge, default);
    }

    private void AddMaximum(string cell)
    {
        if (Numeral.Parse(cell) is >= 0 and var floodM3s)
        {
            maximaM3s.Add(floodM3s);
            return;
        }

        var quoted = UserText.Shorten(cell);
        fault ??= Say($"its annual maximum '{quoted}' is not a flow", $"årsflommen «{quoted}» ikke er en vannføring");
    }

    /// <summary>The owner's own fit outranks ours.</summary>
    private GaugedFlood[] Floods()
    {
        GaugedFlood[] given =
        [
            .. from flood in FloodColumns.FloodsM3s
            where values.ContainsKey(flood.Column)
            select new GaugedFlood(flood.ReturnPeriodYr, values[flood.Column]),
        ];
        return given.Length > 1 ? given : AnnualMaxima.Fit(maximaM3s);
    }
}
