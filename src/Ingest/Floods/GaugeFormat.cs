using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Floods;

/// <summary>Stream gauges, each with its floods or its annual maxima: in one cell, or a row for each year.</summary>
internal sealed class GaugeFormat : ITableFormat
{
    private const string Station = "station|stasjon|stasjonsnummer|gauge|site_no";
    private const string Maxima = "annual_maxima_m3s|annual_maximum_m3s|årsflom_m3s";
    private const string Year = "year|water_year|år";
    private const string YearsPeak = "peak_m3s|flow_m3s";

    private static readonly Phrase NoStation = new(
        "the row names no station, or has more cells than the header, and is not used",
        "raden mangler stasjon, eller har flere celler enn overskriftsraden, og brukes ikke"
    );

    public int Score(HeadedTable table)
    {
        if (table.IndexOf(Station) < 0 || table.IndexOf(IdColumn.Headings) >= 0)
        {
            return 0;
        }

        var columns = TablePlan.ColumnsOf(table with { Mappings = [] }).ToHashSet();
        var hasFloods = MaximaIndex(table) >= 0 || FloodColumns.FloodsM3s.Any(flood => columns.Contains(flood.Column));
        var hasBarrels = columns.Overlaps([CoreColumns.DiameterM, CoreColumns.HeightM, CoreColumns.WidthM]);
        return hasFloods && !hasBarrels ? 2 * ITableFormat.Certain : 0;
    }

    public void Read(HeadedTable table, Source source)
    {
        var plan = new TablePlan(table with { Mappings = [] });
        var stationIndex = table.IndexOf(Station);
        var maximaIndex = MaximaIndex(table);
        var yearIndex = table.IndexOf(Year);

        // A gauge's slope or length is its catchment's, and must not be judged as a barrel's.
        plan.KeepOnly([.. GaugeRows.Used, .. Positions.AllColumns]);
        plan.MarkAs("gauge", [stationIndex, maximaIndex, yearIndex]);
        source.Format = $"gauges, {table.Raw.Container}";
        source.Columns.AddRange(plan.Uses);
        Dictionary<string, GaugeRows> stations = [];
        foreach (var row in table.Records())
        {
            source.Begin(row.Number, row[stationIndex]);
            if (source.Draft.Id.Length == 0 || table.IsShifted(row))
            {
                source.Draft.Report(Severity.Error, null, NoStation);
                continue;
            }

            plan.Read(row, source.Draft, source.Locator);
            source.Locator.Complete();
            stations.TryAdd(source.Draft.Id, new GaugeRows(source.Draft.Id, source.Draft.From));
            stations[source.Draft.Id]
                .Add(source.Draft.ToRecord(), row[maximaIndex].ToString(), row[yearIndex].ToString());
        }

        foreach (var rows in stations.Values)
        {
            Submit(rows, source.Intake);
        }
    }

    private static int MaximaIndex(HeadedTable table) =>
        table.IndexOf(table.IndexOf(Year) >= 0 ? $"{Maxima}|{YearsPeak}" : Maxima);

    private static void Submit(GaugeRows rows, Intake intake)
    {
        void Report(Severity severity, Phrase message) =>
            intake.Report(rows.From, rows.Station, null, severity, message);
        var (gauge, fault) = rows.ToGauge();
        if (gauge is null)
        {
            Report(
                Severity.Error,
                Say($"the gauge is not used, since {fault}", $"målestasjonen brukes ikke, siden {fault}")
            );
        }
        else if (gauge.AreaKm2 >= Gauge.MostAreaKm2)
        {
            var message = Say(
                $"the gauge is not used, since it drains {Gauge.MostAreaKm2} km² or more",
                $"målestasjonen brukes ikke, siden feltet er på {Gauge.MostAreaKm2} km² eller mer"
            );
            Report(Severity.Warning, message);
        }
        else if (!intake.Gauges.TryAdd(gauge.Station, gauge))
        {
            // The order of the files must not decide.
            Gauge[] both = [intake.Gauges[gauge.Station], gauge];
            intake.Gauges[gauge.Station] = both.MaxBy(each =>
                (each.Floods[^1].FloodM3s / each.AreaKm2, each.Lat, each.Lon)
            )!;
            var message = new Phrase(
                "another table has this station too, and the one with the larger floods is used",
                "en annen tabell har også denne stasjonen, og den med størst flommer brukes"
            );
            Report(Severity.Warning, message);
        }
    }
}
