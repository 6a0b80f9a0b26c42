using Microsoft.AspNetCore.Http;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web.Culverts;

/// <summary>One thing that a what-if can change: a field of the form, and a parameter of the API.</summary>
internal sealed record WhatIfField(string Name, Phrase Label, string Unit, Interval Possible)
{
    public WhatIfField(Column column)
        : this(column.Name, column.Label, column.Unit, column.Possible)
    {
        Words = column.Words;
        IsWhole = column.Kind == ColumnKind.Whole;
    }

    /// <summary>Empty unless it is a choice.</summary>
    public IReadOnlyList<string> Words { get; } = [];

    public bool IsWhole { get; }

    /// <summary>The value as an <see cref="Entry"/> holds it.</summary>
    /// <param name="isForPage">A refusal then names the field as the form does, and not as the API does.</param>
    public double? Read(IQueryCollection query, Language language, bool isForPage)
    {
        var label = Label.In(language);
        if (Words.Count == 0)
        {
            return query[Name].Number(isForPage ? label : $"{label} ({Name})", Possible, IsWhole);
        }

        return query[Name].Text() is { } word ? Requests.Choice(word, isForPage ? label : Name, Words) : null;
    }
}
