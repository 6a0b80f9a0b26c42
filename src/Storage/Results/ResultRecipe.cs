using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Storage.Results;

/// <summary>
/// How one run turns a record into all that is stored for it. Later runs take the same result wherever the build, the
/// method's settings, the year and <see cref="OnTheDay"/> are the same, so it may depend on nothing else.
/// </summary>
public sealed class ResultRecipe(RunInputs inputs)
{
    public RunInputs Inputs => inputs;

    /// <summary>The record with all that the run's day means for it and its neighbours.</summary>
    public required Func<CulvertRecord, CulvertRecord> OnTheDay { get; init; }

    public required Func<CulvertRecord, Assessment> Assess { get; init; }

    public required ListLayout Layout { get; init; }

    /// <summary>Adds a result's cells in the layout's order: the list's, and then each scenario's.</summary>
    public required Action<Assessment, List<ListCell>> Render { get; init; }

    internal string MethodKey { get; } = ResultKeys.OfMethod(inputs);
}
