using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Engineering.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>Type 79, Stikkrenne/Kulvert, in the native table's terms.</summary>
/// <param name="units">The units that a table's headings give, where they do.</param>
internal sealed class NvdbCulverts(Source source, Habits habits, IReadOnlyDictionary<NvdbField, string> units)
{
    private static readonly (NvdbField Field, Column Column, string? Unit)[] Properties =
    [
        (NvdbField.Shape, Shape, null),
        (NvdbField.Diameter, DiameterM, "mm"),
        (NvdbField.Width, WidthM, "mm"),
        (NvdbField.Height, HeightM, "mm"),
        (NvdbField.Pipes, Barrels, null),
        (NvdbField.Length, LengthM, "m"),
        (NvdbField.Slope, Slope, "m/m"),
        (NvdbField.InletCover, CoverM, "m"),
        (NvdbField.MeanCover, CoverM, "m"),
        (NvdbField.Material, Material, null),
        (NvdbField.Inlet, Inlet, null),
        (NvdbField.Rack, Rack, null),
    ];

    /// <summary>
    /// Enum ids, and the values that the native table does not know. An empty word says nothing about the column.
    /// </summary>
    private static readonly Vocabulary<string> Values = new Vocabulary<string>()
        .With("pipe", "9130")
        .With("box", "9131")
        .With("arch", "9132|9134|Flatbunnet")
        .With("ellipse", "9133")
        .With("wood", "9124")
        .With("concrete", "9125")
        .With("steel", "9126")
        .With("plastic", "9127")
        .With("stone", "9128")
        .With("smooth", "9129")
        .With("projecting", "11744|16761|Åpent i grøft med støtteskjold")
        .With("headwall", "16699")
        .With("", "2925|2926|Kum over stikkrenne|Spesialkum over stikkrenne")
        .With("yes", "3531")
        .With("no", "3569");

    private static readonly Vocabulary<(Column Column, string Word)> Problems = new Vocabulary<(Column, string)>()
        .With((ExposedTo, "sediment"), "5470|5471|21652|Masser, innløp|Masser, utløp|Masser, innløp og utløp")
        .With(
            (ExposedTo, "wood"),
            "5472|5473|21653|Vegetasjonstetting, innløp|Vegetasjonstetting, utløp|Vegetasjonstetting, innløp og utløp"
        )
        .With((Problem, "collapse"), "21654|Kollaps")
        .With((Problem, "capacity"), "22263|Kapasitet");

    /// <summary>The counties since 2024. The API gives numbers only, while scenario rules name regions.</summary>
    private static readonly Dictionary<int, string> Counties = new()
    {
        [3] = "Oslo",
        [11] = "Rogaland",
        [15] = "Møre og Romsdal",
        [18] = "Nordland",
        [31] = "Østfold",
        [32] = "Akershus",
        [33] = "Buskerud",
        [34] = "Innlandet",
        [39] = "Vestfold",
        [40] = "Telemark",
        [42] = "Agder",
        [46] = "Vestland",
        [50] = "Trøndelag",
        [55] = "Troms",
        [56] = "Finnmark",
    };

    private static readonly Vocabulary<bool> Underpass = new Vocabulary<bool>().With(true, "9115|Landbruk");

    private readonly CellReader[] readers =
    [
        .. Properties.Select(property =>
            CellReader.For(
                property.Column,
                habits,
                UnitOf(property.Column, units.GetValueOrDefault(property.Field), property.Unit)
            )
        ),
    ];

    private readonly Draft draft = source.Draft;

    /// <summary>The column that a field is read into, and its unit in the catalogue.</summary>
    public static (string? Column, string? Unit) UseOf(NvdbField field) =>
        field switch
        {
            NvdbField.Problem => ("exposed_to, problem", null),
            NvdbField.Use => ("(exclusion)", null),
            _ => Properties
                .Where(property => property.Field == field)
                .Select(property => ((string?)property.Column.Name, property.Unit))
                .FirstOrDefault(),
        };

    public void Read(NvdbObject item)
    {
        if (Underpass.Find(item[NvdbField.Use]))
        {
            source.Exclude("it is a farm underpass (Bruksområde is Landbruk), not a culvert for water");
            return;
        }

        for (var i = 0; i < Properties.Length; i++)
        {
            Read(item, Properties[i].Field, readers[i]);
        }

        ReadProblem(item[NvdbField.Problem]);
        source.Submit(
            new RowFacts
            {
                Role = Role.Culvert,
                Version = item.Whole(NvdbField.Version) ?? 0,
                Road = ReadPlace(item),
            }
        );
    }

    private static Unit? UnitOf(Column column, string? given, string? catalogued) =>
        new Units(column).Find(given) ?? new Units(column).Find(catalogued);

    private void Read(NvdbObject item, NvdbField field, CellReader reader)
    {
        var (text, column) = (item[field], reader.Column);
        text = column.Kind == ColumnKind.Choice && text.Length > 0 ? Values.Find(text) ?? text : text;
        if (text.Length == 0 || draft.Mentions(column))
        {
            return;
        }

        if (column.Possible.Low > 0 && item.Number(field) == 0)
        {
            draft.Warn(column, "0 was taken to mean unknown");
            return;
        }

        reader.Read(text, item.IsNumber(field), draft);
        if (field == NvdbField.MeanCover)
        {
            draft.Mark(column, Origin.Derived);
        }
    }

    private void ReadProblem(string text)
    {
        if (Problems.TryFind(text, out var problem))
        {
            draft.Set(problem.Column, 1 << problem.Column.Words.Index().First(word => word.Item == problem.Word).Index);
        }
        else if (!Words.IsUnknown(text))
        {
            draft.Invalid(Problem, text, "is not a known value of Spesielle problem");
        }
    }

    private RoadPoint ReadPlace(NvdbObject item)
    {
        draft.Set(Network, (int)Engineering.Culverts.Network.Road);
        var references = RoadReferences.Of(item);
        if (references is [var reference, ..])
        {
            draft.Set(Route, reference.Route);
            if (reference.FromMetre / 1000 is { } km && ChainageKm.Possible.Contains(km))
            {
                draft.Set(ChainageKm, Math.Round(km, 3));
            }
        }

        if (item.Whole(NvdbField.County) is { } county)
        {
            draft.Set(Region, Counties.GetValueOrDefault(county) ?? $"{county}");
        }

        foreach (var field in (ReadOnlySpan<NvdbField>)[NvdbField.Geometry, NvdbField.OwnPoint, NvdbField.OwnLine])
        {
            Positions.SetGeometry(draft, item[field], Positions.EpsgOf(item[NvdbField.Srid]), isNorway: true);
        }

        var points = RoadReferences
            .Extents(item, references, source.Intake.Traffic)
            .Select(extent => extent.From)
            .ToList();
        var onSection = points.Find(point => point.Section != 0);
        return points.Find(point => point.Sequence != 0) with { Section = onSection.Section, Metre = onSection.Metre };
    }
}
