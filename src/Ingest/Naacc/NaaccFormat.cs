using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Engineering.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Naacc;

/// <summary>Surveys of the North Atlantic Aquatic Connectivity Collaborative: one row per barrel, in feet.</summary>
internal sealed class NaaccFormat : ITableFormat
{
    // Cornell's culvert model takes a bridge narrower than this as a culvert.
    private const double WidestCulvertFt = 20;

    private static readonly Vocabulary<bool> NoStructure = new Vocabulary<bool>().With(
        true,
        "No Crossing|Ford|Removed Crossing"
    );

    private static readonly Field[] Fields =
    [
        new("GIS_Latitude", Lat),
        new("GIS_Longitude", Lon),
        new("Road", Route),
        new("County", Region),
        new("Date_Observed", Inspected),
        new("Inlet_Width", WidthM, Units.Foot),
        new("Inlet_Height", HeightM, Units.Foot),
        new("Road_Fill_Height", CoverM, Units.Foot),
        new("Crossing_Structure_Length", LengthM, Units.Foot),
        new("Slope_Percent", Slope, Units.Percent),
        new(
            "Inlet_Structure_Type",
            Shape,
            Words: new Vocabulary<string>()
                .With("pipe", "Round Culvert")
                .With("ellipse", "Pipe Arch/Elliptical Culvert")
                .With("arch", "Open Bottom Arch Bridge/Culvert")
                .With("box", "Box/Bridge with Abutments|Bridge with Abutments and Side Slopes")
                .With("", "Bridge with Side Slopes|Ford|Removed")
        ),
        new("Material", Material, Words: new Vocabulary<string>().With("rough", "Combination")),
        new("Inlet_Type", Inlet, Words: new Vocabulary<string>().With("projecting", "None").With("", "Other")),
        new(
            "Crossing_Condition",
            Condition,
            Words: new Vocabulary<string>().With("0", "New").With("1", "OK").With("2", "Poor").With("3", "Failing")
        ),
        new("Road_Type", Network, Words: new Vocabulary<string>().With("rail", "Railroad"), Otherwise: "road"),
    ];

    private static readonly int Sediment = 1 << ExposedTo.Words.Index().First(word => word.Item == "sediment").Index;

    public int Score(HeadedTable table, InputSettings settings) =>
        table.IndexOf("Survey_Id") >= 0 && table.IndexOf("Inlet_Width|Inlet_Height") >= 0 ? ITableFormat.Certain : 0;

    public void Read(HeadedTable table, Source source)
    {
        var (habits, draft) = (new Habits(source.Intake.Settings.DecimalMark, table), source.Draft);
        var plan = Fields
            .Select(field =>
                (
                    Field: field,
                    Index: table.IndexOf(field.Header),
                    Reader: CellReader.For(field.Column, habits, field.Unit)
                )
            )
            .ToArray();
        var (id, barrel, kind, width) = (
            table.IndexOf("Survey_Id"),
            table.IndexOf("Naacc_Culvert_Id"),
            table.IndexOf("Crossing_Type"),
            table.IndexOf("Inlet_Width")
        );
        var (barrier, grade) = (table.IndexOf("Barrier_Name"), table.IndexOf("Inlet_Grade"));
        source.Format = $"NAACC survey, {table.Raw.Container}";
        source.Describe(
            table,
            [
                .. plan.Select(use => (use.Index, use.Field.Column.Name, use.Field.Unit?.Symbol)),
                (id, "id", null),
                (barrel, Barrels.Name, null),
                (kind, "(exclusion)", null),
                (barrier, ExposedTo.Name, null),
                (grade, ExposedTo.Name, null),
            ]
        );
        foreach (var row in table.Records())
        {
            source.Begin(row.Number, row[id]);
            if (table.IsFooter(row, draft.Id))
            {
                source.Reject(Role.Culvert, HeadedTable.FooterCause);
                continue;
            }

            if (table.IsShifted(row))
            {
                draft.Invalid(
                    Shape,
                    row[id],
                    "has more cells than the header, so its values may be in the wrong columns"
                );
                source.Submit(new RowFacts { Role = Role.Culvert });
                continue;
            }

            if (
                NoStructure.Find(row[kind])
                || (Words.Fold(row[kind]) == "bridge" && Numeral.Parse(row[width]) >= WidestCulvertFt)
            )
            {
                source.Exclude(
                    NoStructure.Find(row[kind])
                        ? $"its crossing type is '{row[kind]}'"
                        : $"it is a bridge of {WidestCulvertFt} ft or more"
                );
                continue;
            }

            foreach (var (field, index, reader) in plan)
            {
                // -1 is "not measured", with or without a unit.
                if (
                    (field.Words?.Find(row[index]) ?? field.Otherwise ?? row[index]) is { IsEmpty: false } cell
                    && !(Numeral.TryRead(cell, out var numeral) && numeral.Value == -1)
                )
                {
                    reader.Read(cell, row.IsNumber(index), draft);
                }
            }

            draft.Mark(Condition, Origin.Derived);
            if (
                row[barrier].Contains("Debris", StringComparison.OrdinalIgnoreCase)
                || row[grade].Contains("Clogged", StringComparison.OrdinalIgnoreCase)
            )
            {
                draft.Set(ExposedTo, Sediment, Origin.Derived);
            }

            // Rows with no barrel id cannot be told from repeats of each other, and so count as one barrel.
            source.Submit(
                new RowFacts
                {
                    Role = Role.Culvert,
                    Barrel = Numeral.Parse(row[barrel]) is > 0 and < 1e15 and var key ? (long)key : -1,
                }
            );
        }
    }

    /// <param name="Words">The survey's words in the native table's terms. An empty one says nothing.</param>
    private sealed record Field(
        string Header,
        Column Column,
        Unit? Unit = null,
        Vocabulary<string>? Words = null,
        string? Otherwise = null
    );
}
