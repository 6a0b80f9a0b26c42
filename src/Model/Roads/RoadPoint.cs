using System.Runtime.InteropServices;

namespace RiskPipeline.Model.Roads;

/// <summary>A place on NVDB's network, in both of its systems. Zero for a sequence or section is unknown.</summary>
/// <param name="Position">Along the link sequence, from 0 to 1.</param>
/// <param name="Section">A number from the index of traffic counts.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
public readonly record struct RoadPoint(long Sequence, double Position, int Section, float Metre);
