using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Measures;

internal static class Plans
{
    public static Programme Of(params IEnumerable<Assessment> culverts)
    {
        var programme = new Programme(new());
        foreach (var culvert in culverts)
        {
            programme.Add(culvert);
        }

        return programme;
    }

    /// <summary>Such as "0 Clean 2030, 2 Replace 2031".</summary>
    public static string Spell(this BudgetPlan plan) =>
        string.Join(", ", plan.Jobs.Select(funded => $"{funded.Position} {funded.Job.Action} {funded.Year}"));
}
