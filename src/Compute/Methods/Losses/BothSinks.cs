namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>Feeds two sinks from one walk of a tree.</summary>
internal struct BothSinks<TFirst, TSecond>(TFirst first, TSecond second) : IBranchSink
    where TFirst : struct, IBranchSink
    where TSecond : struct, IBranchSink
{
    public readonly TFirst First => first;

    public readonly TSecond Second => second;

    public void Add(in Branch branch, in FloodOutcome outcome)
    {
        first.Add(branch, outcome);
        second.Add(branch, outcome);
    }
}
