namespace RiskPipeline.Model.Inputs;

// These enums are the words of their columns.
public enum Shape
{
    Box,
    Pipe,
    Arch,
    Ellipse,
}

public enum Material
{
    Concrete,
    Plastic,
    Steel,
    Stone,
    Wood,
    Smooth,
    Rough,
}

public enum Inlet
{
    Headwall,
    Wingwalls,
    Mitered,
    Projecting,
    Bevelled,
}
