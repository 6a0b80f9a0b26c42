using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Reporting.Web.Culverts;

/// <summary>Makes the record that a run would have had, if the typed values had been on record.</summary>
internal sealed class TypedValues(Dictionary<Column, double> typed)
{
    /// <summary>Two areas that differ by more are not the same stream's, as in the terrain stage.</summary>
    private const double SameStreamFactor = 2;

    private static readonly Assessor Screening = new(new() { Depth = Depth.Screening });

    private static readonly Column[] Opening = [CoreColumns.Shape, HeightM, WidthM, DiameterM];

    private static readonly Column[] DoubtsOfArea =
    [
        TerrainColumns.AreaLowKm2,
        TerrainColumns.AreaHighKm2,
        TerrainColumns.AtEdge,
        TerrainColumns.MovedM,
        TerrainColumns.PositionDoubt,
    ];

    private static readonly Column[] OfStream =
    [
        FloodColumns.FlowLengthM,
        FloodColumns.CatchmentFallM,
        FloodColumns.ConcentrationTimeH,
        FloodColumns.LakePct,
    ];

    private bool IsResized => Opening.Any(typed.ContainsKey);

    public static int BarrelsOf(CulvertRecord record) => record.OtherBarrels.Prepend(record).Sum(CountOf);

    public CulvertRecord LaidOver(CulvertRecord record)
    {
        record = WithoutConflicts(WithoutDoubtsOfArea(record));
        record = IsResized ? Resized(record) : Recounted(record);
        var plain = typed.Where(value => value.Key != Barrels && !Opening.Contains(value.Key));
        return record.With([.. plain.Select(value => new Entry(value.Key, value.Value))]);
    }

    private static int CountOf(CulvertRecord barrel) => (int)(barrel.Number(Barrels) ?? 1);

    private static CulvertRecord WithBarrels(CulvertRecord first, IReadOnlyList<CulvertRecord> others) =>
        new(first.Id, first.Entries.ToArray(), others) { Neighbours = first.Neighbours };

    private double? Typed(Column column) => typed.TryGetValue(column, out var number) ? number : null;

    private CulvertRecord WithoutDoubtsOfArea(CulvertRecord record)
    {
        if (Typed(FloodColumns.AreaKm2) is not { } areaKm2)
        {
            return record;
        }

        var ratio = areaKm2 / record.Number(FloodColumns.AreaKm2);
        var isOtherStream = ratio is > SameStreamFactor or < 1 / SameStreamFactor;
        bool IsOfOldArea(Column column) =>
            column == TerrainColumns.FlowSharePct || (isOtherStream && OfStream.Contains(column));
        return record.Without(entry =>
            DoubtsOfArea.Contains(entry.Column) || (entry.Origin == Origin.Derived && IsOfOldArea(entry.Column))
        );
    }

    private CulvertRecord WithoutConflicts(CulvertRecord record)
    {
        if (record.Find(HistoryColumns.Conflicts) is not { } conflicts)
        {
            return record;
        }

        var left = Conflict
            .In(record)
            .FindAll(one => !typed.ContainsKey(one.Column) && !(IsResized && Opening.Contains(one.Column)));
        return left.Count > 0
            ? record.With(conflicts with { Text = Conflict.Spell(left) })
            : record.Without(entry => entry == conflicts);
    }

    /// <summary>The number counts all the barrels. The last ones go first, and new ones are like the first.</summary>
    private CulvertRecord Recounted(CulvertRecord record)
    {
        if (Typed(Barrels) is not { } all)
        {
            return record;
        }

        var others = record.OtherBarrels.ToList();
        while (others.Count > 0 && CountOf(record) + others.Sum(CountOf) > all)
        {
            others.RemoveAt(others.Count - 1);
        }

        return WithBarrels(record.With(new Entry(Barrels, all - others.Sum(CountOf))), others);
    }

    /// <summary>
    /// Every barrel gets the new opening, which starts from the tallest's. It is set whole, since a diameter left from
    /// the record would count as a lining.
    /// </summary>
    private CulvertRecord Resized(CulvertRecord record)
    {
        var before = Screening.Assess(record.WithNeighbours(null));
        var old = before.Site;
        var shape = (Shape?)(int?)Typed(CoreColumns.Shape) ?? old.Shape ?? Model.Inputs.Shape.Pipe;
        var isPipe = shape == Model.Inputs.Shape.Pipe;
        var heightM = Typed(HeightM)
            ?? old.HeightM
            ?? throw new RefusalException(
                400,
                "No size is on record, so give a height too.",
                "Ingen størrelse er registrert, så oppgi høyden også."
            );
        var widthM = Typed(WidthM) ?? (isPipe ? null : old.WidthM) ?? heightM;
        if (isPipe && widthM != heightM)
        {
            throw new RefusalException(
                400,
                "A pipe's height is its diameter. Choose another shape to set a width.",
                "Høyden på et rør er diameteren. Velg en annen form for å sette bredden."
            );
        }

        // An HDS-5 code belongs to one shape.
        var resized = record
            .Without(entry => Opening.Contains(entry.Column) || (entry.Column == Hds5Code && shape != old.Shape))
            .With(Part(CoreColumns.Shape, (int)shape, old.Shape is null), Part(HeightM, heightM, isGuess: false))
            .With(isPipe ? [] : [Part(WidthM, widthM, old.WidthM is null)]);
        if (typed.ContainsKey(Barrels) || record.OtherBarrels.Count > 0)
        {
            resized = WithBarrels(resized.With(new Entry(Barrels, Typed(Barrels) ?? BarrelsOf(record))), []);
        }

        return KeepRoadLevel(resized, heightM - (old.HeightM ?? heightM));

        // What was assumed and is not typed stays assumed, and what was on record keeps its source.
        Entry Part(Column column, double number, bool isGuess)
        {
            if (typed.ContainsKey(column))
            {
                return new(column, number);
            }

            if (isGuess || before.Assumed.Any(assumed => assumed.Column == column))
            {
                return new(column, number, Origin: Origin.Assumed);
            }

            return record.Find(column) is { } own && own.Number == number
                ? own
                : new(column, number, Origin: Origin.Derived);
        }
    }

    /// <summary>A taller barrel does not lift the road. The old cover would credit it with false headwater.</summary>
    private CulvertRecord KeepRoadLevel(CulvertRecord record, double growthM)
    {
        if (
            growthM == 0
            || typed.ContainsKey(CoverM)
            || record.Find(CoverM) is not { Origin: not Origin.Invalid } cover
        )
        {
            return record;
        }

        var leftM = Math.Round(cover.Number - growthM, 6);
        if (leftM < 0)
        {
            throw new RefusalException(
                400,
                "That height does not fit under the road or track. Give a cover too, to raise it.",
                "Den høyden får ikke plass under vegen eller sporet. Oppgi overdekning også for å heve nivået."
            );
        }

        var origin = cover.Origin == Origin.Assumed ? Origin.Assumed : Origin.Derived;
        return new TypedValues(new() { [CoverM] = leftM })
            .WithoutConflicts(record)
            .With(new Entry(CoverM, leftM, Origin: origin));
    }
}
