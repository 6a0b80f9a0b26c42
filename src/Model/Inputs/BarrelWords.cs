namespace RiskPipeline.Model.Inputs;

// These enums mirror the words of their columns, in order.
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
