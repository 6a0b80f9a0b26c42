using System.Runtime.InteropServices;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>A value that stood in for a missing one.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct Assumption(ushort ColumnId, double Number)
{
    public Column Column => Columns.ById(ColumnId);

    public override string ToString() => $"{Column.Name}={Column.Spell(Number)}";
}
