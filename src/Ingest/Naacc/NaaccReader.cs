using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Naacc;

internal sealed class NaaccReader
{
    // Cornell's culvert model takes a bridge narrower than this as a culvert.
    private const double WidestCulvertFt = 20;
    private const int PoorCondition = 2;

    private static readonly WordSet NoCulvert = new("No Crossing|Ford|Removed Crossing|Bridge Adequate");

    // Of two fields for one column, the first that has a value stands.
    private static readonly Field[] Fields =
    [
        new("GIS_Latitude", Lat),
        new("GIS_Longitude", Lon),
        new("GPS_Y_Coordinate", Lat),
        new("GPS_X_Coordinate", Lon),
        new("Road", Route),
        new("County", Region),
        new("Date_Observed", Inspected),
        new("Inlet_Width", WidthM, Units.Foot),
        new("Inlet_Height", HeightM, Units.Foot),
        new("Road_Fill_Height", CoverM, Units.Foot),
        new("Crossing_Structure_Length", LengthM, Units.Foot),
        new("Slope_Percent", Slope, Units.Percent),
        new("Inlet_Structure_Type", CoreColumns.Shape, Words: NaaccWords.Shapes),
        new("Material", CoreColumns.Material, Words: NaaccWords.Materials),
        new("Inlet_Type", CoreColumns.Inlet, Words: NaaccWords.Inlets),
        new("Crossing_Condition", Condition, Words: NaaccWords.Conditions),
        new("Road_Type", CoreColumns.Network, Words: NaaccWords.Networks),
        new("Road_Type", RoadColumns.RoadClass, Words: NaaccWords.RoadClasses),
        new("Scour_Pool", CoreColumns.ScourPool),
    ];

    private static readonly int Debris = ColumnWords.Held(ExposedTo, "sediment") | ColumnWords.Held(ExposedTo, "wood");
    private static readonly Vocabulary<int?> Severities = ColumnWords.Of(CoreColumns.Obstruction);

    private readonly HeadedTable table;
    private readonly Source source;
    private readonly Draft draft;
    private readonly MappedCells mapped;
    private readonly Resurveys resurveys;
    private readonly (Field Field, int Index, CellReader Reader)[] plan;
    private readonly (int Id, int Barrel, int Type, int Width, int Barrier, int Severity, int Grade, int Geometry) at;

    public NaaccReader(HeadedTable table, Source source)
    {
        this.table = table;
        this.source = source;
        draft = source.Draft;
        mapped = new MappedCells(table, source, isInUsUnits: true);
        resurveys = new Resurveys(table);
        int Find(string header, string use, Unit? unit = null) =>
            source.Use(mapped.Rest.IndexOf(header), use, unit?.Symbol);
        plan =
        [
            .. from field in Fields
            let reader = CellReader.For(field.Column, table.Conventions, field.Unit)
            select (field, Find(field.Header, field.Column.Name, field.Unit), reader),
        ];
        at = (
            Id: source.Use(table.IndexOf("Survey_Id"), "id"),
            Barrel: Find("Naacc_Culvert_Id", Barrels.Name),
            Type: Find("Crossing_Type", "(exclusion)"),
            Width: Find("Inlet_Width", WidthM.Name),
            Barrier: Find("Barrier_Name", CoreColumns.Obstruction.Name),
            Severity: Find("Barrier_Severity", CoreColumns.Obstruction.Name),
            Grade: Find("Inlet_Grade", CoreColumns.Obstruction.Name),
            Geometry: Find(RawTable.GeometryHeader, "position")
        );
        source.Use(table.IndexOf("Crossing_Code"), "(resurveys)");
        source.Describe(table, mapped.UseOf);
    }

    public void Read(Rows row)
    {
        source.Begin(row.Number, mapped.IdOf(row, row[at.Id]));
        var survey = row[at.Id].ToString();
        if (table.IsFooter(row, draft.Id))
        {
            source.Reject(Role.Culvert, HeadedTable.FooterCause);
        }
        else if (table.IsShifted(row))
        {
            source.SubmitShifted(CoreColumns.Shape, survey);
        }
        else if (WhyNoCulvert(row) is { } cause)
        {
            source.Exclude(cause);
        }
        else if (resurveys.ReplacementOf(survey) is { } newer)
        {
            source.Supersede(
                Say(
                    $"survey {UserText.Shorten(newer)} of the same crossing replaces it",
                    $"registrering {UserText.Shorten(newer)} av samme krysning erstatter denne"
                )
            );
        }
        else
        {
            ReadCulvert(row, resurveys.TwinOf(survey));
        }
    }

    // -1 is "not measured", with or without a unit. Older surveys write 0, as for the height of a round pipe.
    private static bool IsUnmeasured(ReadOnlySpan<char> cell, Column column)
    {
        if (!Numeral.TryRead(cell, out var numeral))
        {
            return false;
        }

        var cannotBeZero = column.Possible.Low > 0 || column == Lat || column == Lon;
        return numeral.Value == -1 || (numeral.Value == 0 && cannotBeZero);
    }

    private Phrase? WhyNoCulvert(Rows row)
    {
        if (NoCulvert.Has(row[at.Type]))
        {
            return Say($"its crossing type is '{row[at.Type]}'", $"krysningstypen er «{row[at.Type]}»");
        }

        var isWideBridge = UserText.Fold(row[at.Type]) == "bridge" && Numeral.Parse(row[at.Width]) >= WidestCulvertFt;
        return isWideBridge
            ? Say(
                $"it is a bridge of {WidestCulvertFt} ft or more",
                $"krysningen er en bru på {WidestCulvertFt} fot eller mer"
            )
            : null;
    }

    private void ReadCulvert(Rows row, string? twin)
    {
        foreach (var (field, index, reader) in plan)
        {
            var cell = field.Words is { } words ? words.Translate(row[index]) : row[index];
            if (!cell.IsEmpty && !draft.Mentions(field.Column) && !IsUnmeasured(cell, field.Column))
            {
                reader.Read(cell, row.IsNumber(index), draft);
            }
        }

        ReadBarriers(row);
        draft.Mark(Condition, Origin.Derived);
        draft.Mark(RoadColumns.RoadClass, Origin.Derived);
        draft.Set(PlaceColumns.Watercourse, ColumnWords.Held(PlaceColumns.Watercourse, "yes"), Origin.Derived);
        if (!draft.Mentions(Lat))
        {
            source.Locator.Set(source.Locator.Find(row, at.Geometry, table.Raw.System));
        }

        if (twin is not null)
        {
            draft.Warn(
                null,
                $"survey {UserText.Shorten(twin)} has the same crossing code and is "
                    + $"not known to be older or newer; both are listed",
                $"registrering {UserText.Shorten(twin)} har samme krysningskode, og det "
                    + $"er ukjent hvilken som er nyest; begge er tatt med"
            );
        }

        mapped.Read(row);

        // Rows with no barrel id cannot be told from repeats of each other, and so count as one barrel.
        var barrel = Numeral.Parse(row[at.Barrel]) is > 0 and < 1e15 and var key ? (long)key : -1;
        source.Submit(new RowFacts { Role = Role.Culvert, Barrel = barrel });
    }

    private void ReadBarriers(Rows row)
    {
        var hasDebris = row[at.Barrier].Contains("Debris", StringComparison.OrdinalIgnoreCase);
        var isClogged = row[at.Grade].Contains("Clogged", StringComparison.OrdinalIgnoreCase);
        var severity = Severities.Find(row[at.Severity]);
        if (hasDebris || isClogged)
        {
            draft.Set(ExposedTo, hasDebris ? Debris : ColumnWords.Held(ExposedTo, "sediment"), Origin.Derived);
        }

        if (isClogged)
        {
            draft.Set(CoreColumns.Obstruction, ColumnWords.Held(CoreColumns.Obstruction, "severe"), Origin.Derived);
        }
        else if (hasDebris && severity is { } known)
        {
            draft.Set(CoreColumns.Obstruction, known, Origin.Derived);
        }

        var isDeformed = row[at.Barrier].Contains("Deformation", StringComparison.OrdinalIgnoreCase);
        var isGradedBetter = draft.Number(Condition) < PoorCondition || !draft.Mentions(Condition);
        if (isDeformed && severity >= ColumnWords.Held(CoreColumns.Obstruction, "moderate") && isGradedBetter)
        {
            draft.Remove(Condition);
            draft.Set(Condition, PoorCondition);
        }
    }

    private sealed record Field(string Header, Column Column, Unit? Unit = null, NaaccWords? Words = null);
}
