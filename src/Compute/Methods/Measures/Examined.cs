using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>A culvert with its priority, before any measure is priced.</summary>
/// <param name="Model">Null where it has no loss.</param>
/// <param name="Floods">Today's, with the scatter that its loss has.</param>
internal sealed record Examined(Crossing Crossing, Assessment Assessment, LossModel? Model, IFloodCurve? Floods);

/// <summary>An expected annual loss today, and on average over the discounted horizon.</summary>
internal readonly record struct YearlyLoss(double Today, double Mean);

/// <summary>What a culvert's overflow would cost at the culverts below it, were it so.</summary>
internal delegate YearlyLoss LossBelow(Culvert culvert, Structure structure);
