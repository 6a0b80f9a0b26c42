using Microsoft.Extensions.Primitives;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web.Culverts;

/// <summary>One value that a reader can try: a field of a form, and a parameter of the API.</summary>
internal sealed record WhatIfField(string Name, Phrase Label, string Unit, Interval Possible)
{
    public WhatIfField(Column column)
        : this(column.Name, column.Label, column.Unit, column.Possible) => Column = column;

    /// <summary>Null for a change of the scenario.</summary>
    public Column? Column { get; }

    /// <summary>Empty unless it is a choice.</summary>
    public IReadOnlyList<string> Words => Column?.Words ?? [];

    /// <summary>The value as an <see cref="Entry"/> holds it. A number may have its unit after it.</summary>
    public double? Read(StringValues typed)
    {
        if (typed.Trimmed() is not { } text)
        {
            return null;
        }

        if (Words.Count > 0)
        {
            return Requests.Choice(text, Name, Words);
        }

        var number = text.EndsWith(Unit, StringComparison.Ordinal) ? text[..^Unit.Length].Trim() : text;
        return Requests.Number(number, Name, Label, Possible, Column?.Kind == ColumnKind.Whole);
    }
}
