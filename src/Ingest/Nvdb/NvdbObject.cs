using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>One road object as any of NVDB's forms gives it, still in text.</summary>
internal sealed class NvdbObject(int row)
{
    private readonly Dictionary<NvdbField, (string Text, bool IsNumber, Figure? Figure)> values = [];

    public int Row => row;

    /// <summary>The row has more cells than its header.</summary>
    public bool IsShifted { get; init; }

    /// <summary>The coordinate system of the layer that holds the object.</summary>
    public DeclaredSystem? System { get; init; }

    /// <summary>The form gives a relation only at the parent's end.</summary>
    public bool MayBeNamedByParent { get; init; }

    /// <summary>Where the form gives each of its stretches by itself. The last takes the values that follow.</summary>
    public List<NvdbObject> Stretches { get; } = [];

    public IEnumerable<NvdbField> Fields => values.Keys;

    /// <summary>Empty where the object does not have it.</summary>
    public string this[NvdbField field] => values.GetValueOrDefault(field).Text ?? "";

    /// <summary>The first value that a field is given stands.</summary>
    public void Set(NvdbField field, ReadOnlySpan<char> text, bool isNumber = false)
    {
        if (UserText.Trim(text) is { IsEmpty: false } trimmed)
        {
            values.TryAdd(field, (trimmed.ToString(), isNumber, null));
            Stretches.LastOrDefault()?.Set(field, trimmed, isNumber);
        }
    }

    public void Set(NvdbField field, Figure? figure)
    {
        if (figure is not null)
        {
            values.TryAdd(field, (figure.ToString(), false, figure));
        }
    }

    /// <summary>Null where the field is absent, or is well-known text.</summary>
    public Figure? FigureOf(NvdbField field) => values.GetValueOrDefault(field).Figure;

    public bool IsNumber(NvdbField field) => values.GetValueOrDefault(field).IsNumber;

    public double? Number(NvdbField field) => Numeral.Parse(this[field]);

    public int? Whole(NvdbField field) => Number(field) is >= 0 and < int.MaxValue and var number ? (int)number : null;
}
