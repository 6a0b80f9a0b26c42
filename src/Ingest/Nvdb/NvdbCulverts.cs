using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>Type 79, Stikkrenne/Kulvert, in the native table's terms.</summary>
/// <param name="units">The units that a table's headings give, where they do.</param>
internal sealed class NvdbCulverts(Source source, IReadOnlyDictionary<NvdbField, string> units)
{
    private const double LeastFreeHeightM = 0.01;

    private static readonly Vocabulary<string> YesOrNo = new Vocabulary<string>()
        .With("yes", "3531|16700")
        .With("no", "3569|16701");

    /// <summary>
    /// Enum ids, the short codes of the catalogue's GML schema, and the values that the native table does not know. An
    /// empty word says nothing about the column.
    /// </summary>
    private static readonly Dictionary<NvdbField, Vocabulary<string>> Words = new()
    {
        [NvdbField.Shape] = new Vocabulary<string>()
            .With("pipe", "9130|s")
            .With("box", "9131|r")
            .With("arch", "9132|9134|h|Flatbunnet")
            .With("ellipse", "9133|e"),
        [NvdbField.Material] = new Vocabulary<string>()
            .With("wood", "9124|t")
            .With("concrete", "9125|b")
            .With("steel", "9126|s")
            .With("plastic", "9127|p")
            .With("stone", "9128|n")
            .With("smooth", "9129|e"),
        [NvdbField.Inlet] = new Vocabulary<string>()
            .With("projecting", "11744|16761|A|åpss|Åpent i grøft med støtteskjold")
            .With("headwall", "16699|åpnf")
            .With("", "2925|2926|si|Kum over stikkrenne|Spesialkum over stikkrenne"),
        [NvdbField.Rack] = YesOrNo,
        [NvdbField.Watercourse] = YesOrNo,
    };

    private static readonly Vocabulary<(Column Column, string Word)?> Problems = new Vocabulary<(Column, string)?>()
        .With((ExposedTo, "sediment"), "5470|5471|21652|mi|mu|Masser, innløp|Masser, utløp|Masser, innløp og utløp")
        .With(
            (ExposedTo, "wood"),
            "5472|5473|21653|vi|vu|Vegetasjonstetting, innløp|Vegetasjonstetting, utløp|"
                + "Vegetasjonstetting, innløp og utløp"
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

    private static readonly WordSet Underpass = new("9115|Landbruk|l");

    private readonly (NvdbField Field, CellReader Reader)[] readers =
    [
        .. from field in NvdbField.Properties
        where field.Column is not null
        select (field, CellReader.For(field.Column!, source.Conventions, UnitOf(field, field.Column!, units))),
    ];

    private readonly Draft draft = source.Draft;
    private readonly Unit freeHeightUnit = UnitOf(NvdbField.FreeHeight, HeightM, units)!;

    public void Read(NvdbObject item)
    {
        if (Underpass.Has(item[NvdbField.Use]))
        {
            source.Exclude(
                new Phrase(
                    "it is a farm underpass (Bruksområde is Landbruk), not a culvert for water",
                    "objektet er en landbruksundergang (Bruksområde er Landbruk), ikke en stikkrenne for vann"
                )
            );
            return;
        }

        foreach (var (field, reader) in readers)
        {
            Read(item, field, reader);
        }

        ReadProblem(item[NvdbField.Problem]);
        ReadThawings(item);
        ReadFreeHeight(item);
        Submit(item, Model.Inputs.Network.Road, isBarrel: true);
    }

    private static Unit? UnitOf(NvdbField field, Column column, IReadOnlyDictionary<NvdbField, string> given) =>
        new Units(column).Find(given.GetValueOrDefault(field)) ?? new Units(column).Find(field.Unit);

    private void Read(NvdbObject item, NvdbField field, CellReader reader)
    {
        var text = item[field];
        var column = reader.Column;
        if (text.Length > 0 && Words.TryGetValue(field, out var words))
        {
            text = words.Find(text) ?? text;
        }

        if (text.Length == 0 || draft.Mentions(column))
        {
            return;
        }

        if (column.Possible.Low > 0 && item.Number(field) == 0)
        {
            draft.Warn(column, "0 was taken to mean unknown", "0 ble tolket som ukjent");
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
        if (Problems.Find(text) is { } problem)
        {
            draft.Set(problem.Column, ColumnWords.Held(problem.Column, problem.Word));
        }
        else if (!UserText.IsUnknown(text))
        {
            draft.Invalid(
                Problem,
                text,
                "is not a known value of Spesielle problem",
                "er ikke en kjent verdi for Spesielle problem"
            );
        }
    }

    private void ReadThawings(NvdbObject item)
    {
        if (item.Number(NvdbField.Thawings) > 0)
        {
            var icing = ColumnWords.Held(ExposedTo, "icing");
            var others = (int?)draft.Number(ExposedTo);
            draft.Remove(ExposedTo);
            draft.Set(ExposedTo, (others ?? 0) | icing, others is null ? Origin.Derived : Origin.Recorded);
        }
    }

    /// <summary>The height that is left above the deposits. 0 is unknown, as for the other sizes.</summary>
    private void ReadFreeHeight(NvdbObject item)
    {
        var heightM = draft.Number(HeightM) ?? draft.Number(DiameterM);
        if (heightM is null || item.Number(NvdbField.FreeHeight) is not > 0)
        {
            return;
        }

        var freeM = freeHeightUnit.Convert(item.Number(NvdbField.FreeHeight) ?? 0, Units.Metre);
        if (freeM < LeastFreeHeightM)
        {
            draft.Warn(
                BlockedBarrelPct,
                $"Høyde, passasje is '{item[NvdbField.FreeHeight]}', which looks like metres, and is not used",
                $"Høyde, passasje er «{item[NvdbField.FreeHeight]}», som ser ut til å være i meter, og brukes ikke"
            );
        }
        else if (freeM < heightM)
        {
            draft.Set(BlockedBarrelPct, Math.Round(100 * (1 - (freeM / heightM.Value)), 1), Origin.Derived);
        }
    }

    private void ReadGeometry(NvdbObject item, bool isBarrel)
    {
        var system = item.System ?? source.Locator.SystemNamed(item[NvdbField.Srid]);
        Located? Find(NvdbField field) =>
            source.Locator.Find(item.FigureOf(field), item[field], system, isNorway: true);
        if ((Find(NvdbField.Geometry) ?? Find(NvdbField.OwnPoint) ?? Find(NvdbField.OwnLine)) is not { } located)
        {
            return;
        }

        // The surveyed line says more than a point, which may be only the object's place on the road.
        located = isBarrel && located.Figure.Line is null ? Find(NvdbField.OwnLine) ?? located : located;
        source.Locator.Set(located);
        if (isBarrel)
        {
            LineMeasures.AddTo(draft, located);
        }
    }

    /// <summary>Reads where a culvert or a bridge lies, and hands it on.</summary>
    /// <param name="isBarrel">A line then gives its length, slope and bearing.</param>
    public void Submit(NvdbObject item, Model.Inputs.Network network, bool isBarrel)
    {
        draft.Set(CoreColumns.Network, (int)network);
        var references = RoadReferences.Of(item);
        if (references is [var reference, ..])
        {
            draft.Set(Route, reference.Route);
            if (reference.IsUnbuilt)
            {
                draft.Warn(
                    Route,
                    $"{reference.Route} is a road that is planned or being built",
                    $"{reference.Route} er en veg som er planlagt eller under bygging"
                );
            }

            if (reference.ChainageM / 1000 is { } km && ChainageKm.Possible.Contains(km))
            {
                draft.Set(ChainageKm, Math.Round(km, 3));
            }
        }

        if (item.Whole(NvdbField.County) is { } county)
        {
            draft.Set(Region, Counties.GetValueOrDefault(county) ?? $"{county}");
        }

        ReadGeometry(item, isBarrel);
        var extents = RoadReferences.Extents(item, references, source.Intake.Traffic).ToList();
        var link = extents.Find(extent => !extent.IsSection);
        var section = extents.Find(extent => extent.IsSection);
        source.Submit(
            new RowFacts
            {
                Role = Role.Culvert,
                Version = item.Whole(NvdbField.Version) ?? 0,
                Road = new(link.Key, link.From, (int)section.Key, (float)section.From),
            }
        );
    }
}
