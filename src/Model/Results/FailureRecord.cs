using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>The overtoppings and washouts on record that no work has answered.</summary>
/// <param name="LastYear">Null where none has a date.</param>
public sealed record FailureRecord(FloodEvent Worst, int Count, int? LastYear);
