using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Ingest.Catchments;

/// <summary>Catchments from NEVINA, versions 3 and 4, and from NVE's tables.</summary>
internal sealed class NveFormat : ITableFormat
{
    private const int NevinaEpsg = 25833;

    // Names are matched whole: _areal_km2 is a flag, and n_Qm_6190 is the mean flood where n_QM6190 is the 1000-year
    // one.
    private static readonly Field[] Parameters =
    [
        new(AreaKm2, "areal_km2|arealEnh"),
        new(RunoffLSKm2, "QN6190_lsk|QN_lskm2|QNormal6190_lskm2"),
        new(LakePct, "effsjoPro"),
        new(FlowLengthM, "feltLen_km|feltLeng_km", Units.Kilometre),
        new(Easting, "beregnP_OV|beregnings|easting"),
        new(Northing, "beregnP_NS|beregnin_1|northing"),
        new(Lat, "lat"),
        new(Lon, "lon"),
    ];

    private static readonly Field[] Floods =
    [
        Flood(5, "n_Q5_6190|NIFS_Q5_m3"),
        Flood(10, "n_Q10_6190|NIFS_Q10_m"),
        Flood(20, "n_Q20_6190|NIFS_Q20_m"),
        Flood(50, "n_Q50_6190|NIFS_Q50_m"),
        Flood(100, "n_QC6190|NIFS_Q100_"),
        Flood(200, "n_QCC6190|NIFS_Q200_"),
        Flood(500, "n_QD6190|NIFS_Q500_"),
        Flood(1000, "n_QM6190"),
    ];

    public int Score(HeadedTable table) =>
        Find(table, $"{Parameters[1].Names}|effsjoPro|n_QCC6190") >= 0
        && !TablePlan.ColumnsOf(table).Intersect([DiameterM, HeightM, WidthM]).Any()
            ? ITableFormat.Certain + Parameters.Count(field => Find(table, field.Names) >= 0)
            : 0;

    public void Read(HeadedTable table, Source source)
    {
        var draft = source.Draft;
        var mapped = new MappedCells(table, source);
        var parameters = Array.ConvertAll(Parameters, Plan);
        var floods = Array.ConvertAll(Floods, Plan);
        var lowest = source.Use(Find(mapped.Rest, "heightMin"), CatchmentFallM.Name, "m");
        var highest = source.Use(Find(mapped.Rest, "heightMax"), CatchmentFallM.Name, "m");
        var geometry = source.Use(table.IndexOf("geometry|wkt"), "position");

        // An export's own ID counts its catchments from 1, and says nothing of culverts.
        var isExport = Find(table, "guID") >= 0;
        var candidates = table.Keeping((header, _) => !isExport || header != "ID");
        var id = source.Use(IdColumn.Choose(candidates, isJoining: true, note => draft.WarnOnce(null, note)), "id");

        source.Format = $"{(isExport ? "NEVINA" : "NVE")} catchments, {table.Raw.Container}";
        source.Describe(table, mapped.UseOf);
        foreach (var row in table.Records())
        {
            source.Begin(row.Number, mapped.IdOf(row, row[id]));
            if (table.IsShifted(row))
            {
                source.LeaveUnmatched(HeadedTable.ShiftedCause);
                continue;
            }

            ReadCells(row, parameters, draft);

            // An owner's own floods outrank the formula, so NEVINA's are passed on only where the formula cannot be
            // applied.
            ReadCells(row, draft.Mentions(AreaKm2) && draft.Mentions(RunoffLSKm2) ? [] : floods, draft);
            var low = Numeral.Parse(row[lowest]);
            if (low > -500 && Numeral.Parse(row[highest]) - low is { } fallM && CatchmentFallM.Possible.Contains(fallM))
            {
                draft.Set(CatchmentFallM, Math.Round(fallM, 6), Origin.Derived);
            }

            if (draft.Mentions(Easting) && isExport)
            {
                draft.Set(Epsg, NevinaEpsg);
            }
            else if (!draft.Mentions(Lat) && Geometries.In(row, geometry) is { Parts: [[_]] })
            {
                source.Locator.Set(source.Locator.Find(row, geometry, table.Raw.System));
            }
            else if (!draft.Mentions(Lat) && table.Raw.System is { System.IsGeographic: not true } or { System: null })
            {
                PlaceInSystemOfLayer(source, table.Raw.System);
            }

            mapped.Read(row);
            source.Submit(new RowFacts { Role = Role.Attachment, IsCatchment = true });
        }

        (int Index, CellReader Reader) Plan(Field field)
        {
            var index = Find(mapped.Rest, field.Names);
            source.Use(index, field.Column.Name, field.Unit?.Symbol ?? field.Column.Unit);
            return (index, CellReader.For(field.Column, table.Conventions, field.Unit));
        }
    }

    private static void PlaceInSystemOfLayer(Source source, DeclaredSystem? system)
    {
        if (source.Draft.Number(Easting) is { } x && source.Draft.Number(Northing) is { } y)
        {
            source.Draft.Remove(Easting, Northing);
            source.Locator.Set(source.Locator.Find(new MapPoint(x, y), system));
        }
    }

    private static void ReadCells(Rows row, (int Index, CellReader Reader)[] plan, Draft draft)
    {
        foreach (var (index, reader) in plan)
        {
            // Both -999 and 0 stand for "not computed", but a catchment may well have no lake.
            var number = Numeral.Parse(row[index]);
            if (number != -999 && (number != 0 || reader.Column == LakePct))
            {
                reader.ReadAt(row, index, draft);
            }
        }
    }

    private static int Find(HeadedTable table, string names) =>
        names
            .Split('|')
            .Select(name =>
                Array.FindIndex(table.Headers, header => header.Equals(name, StringComparison.OrdinalIgnoreCase))
            )
            .FirstOrDefault(index => index >= 0, -1);

    private static Field Flood(int years, string names) =>
        new(FloodsM3s.Single(flood => flood.ReturnPeriodYr == years).Column, names);

    private sealed record Field(Column Column, string Names, Unit? Unit = null);
}
