namespace RiskPipeline.Model.Inputs;

/// <summary>The words of the <c>network</c> column.</summary>
public enum Network
{
    Road,
    Rail,
}

/// <summary>The words of the <c>problem</c> column.</summary>
[Flags]
public enum Problems
{
    None = 0,
    Collapse = 1,
    Capacity = 2,
}

/// <summary>The words of the <c>scour_pool</c> column.</summary>
public enum ScourPool
{
    None,
    Small,
    Large,
}

/// <summary>The words of the <c>obstruction</c> column: a blockage that was seen, but not measured.</summary>
public enum Obstruction
{
    None,
    Minor,
    Moderate,
    Severe,
}
