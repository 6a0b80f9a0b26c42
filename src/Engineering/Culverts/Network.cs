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

/// <summary>Mirrors the words of the <c>scour_pool</c> column.</summary>
internal enum ScourPool
{
    None,
    Small,
    Large,
}

/// <summary>Mirrors the words of the <c>obstruction</c> column: a blockage that was seen, but not measured.</summary>
internal enum Obstruction
{
    None,
    Minor,
    Moderate,
    Severe,
}
