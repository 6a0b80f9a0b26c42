namespace RiskPipeline.Engineering.Culverts;

/// <summary>Mirrors the words of the <c>network</c> column.</summary>
public enum Network
{
    Road,
    Rail,
}

/// <summary>Mirrors the words of the <c>problem</c> column.</summary>
[Flags]
internal enum Problems
{
    None = 0,
    Collapse = 1,
    Capacity = 2,
}
