using System.Runtime.InteropServices;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// Today's loss on one route. Its culverts meet the same class of flood, and then block and fail independently.
/// Repairs add up; of the closures in one flood only the costliest counts. The order of adding makes no difference.
/// </summary>
internal sealed class RouteLoss
{
    // Closures of one class whose costs lie within a factor of two share a cell, which bounds the size however long the
    // route is.
    private readonly Dictionary<(int Class, int CostLevel), Cell> cells = [];
    private readonly ExactSum[] damageIfOpen = new ExactSum[FloodClasses.Probabilities.Count];
    private bool hasLoss;

    /// <summary>Null until a culvert with a loss is added.</summary>
    public double? ExpectedAnnualLoss => hasLoss ? Events().Sum(each => each.Loss * each.Probability) : null;

    /// <summary>A culvert with no loss result, or no route, adds nothing.</summary>
    public void Add(Assessment assessment)
    {
        var classes = assessment.Full?.Loss?.Classes ?? [];
        for (var i = 0; i < classes.Length; i++)
        {
            var (chance, cost, ifClosed, ifOpen) = classes[i];
            hasLoss = true;
            damageIfOpen[i] += ifOpen;
            if (chance > 0)
            {
                ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    cells,
                    (i, Math.ILogB(Math.Max(1, (double)cost / chance))),
                    out _
                );
                cell = new(
                    cell.LogOpen + Math.Log(Math.Max(1.0 - chance, 1e-15)),
                    cell.Chances + chance,
                    cell.Costs + cost,
                    cell.Damage + ifClosed
                );
            }
        }
    }

    /// <summary>The F-D curve, by rising loss. Empty where there is no loss result.</summary>
    public IReadOnlyList<ExceedancePoint> Exceedance() => hasLoss ? ExceedanceCurve.Of(Events()) : [];

    /// <summary>
    /// In each class: the costliest closure is of this level, or of the next, and so on, or there is none.
    /// </summary>
    private IEnumerable<LossEvent> Events()
    {
        for (var i = 0; i < damageIfOpen.Length; i++)
        {
            Cell[] levels =
            [
                .. cells
                    .Where(cell => cell.Key.Class == i)
                    .OrderByDescending(cell => cell.Key.CostLevel)
                    .Select(cell => cell.Value),
            ];
            var noneCostlier = FloodClasses.Probabilities[i];
            var background = damageIfOpen[i].Value;
            foreach (var (index, cell) in levels.Index())
            {
                var open = Math.Exp(cell.LogOpen.Value);
                if (open < 1 && cell.Chances.Value > 0)
                {
                    var damage =
                        background
                        + (cell.Damage.Value / (1 - open))
                        + levels.Skip(index + 1).Sum(cheaper => cheaper.Damage.Value);
                    yield return new(damage + (cell.Costs.Value / cell.Chances.Value), noneCostlier * (1 - open));
                    noneCostlier *= open;
                }
            }

            yield return new(background, noneCostlier);
        }
    }

    /// <param name="LogOpen">The logarithm of the chance that none of its culverts closes the route.</param>
    private readonly record struct Cell(ExactSum LogOpen, ExactSum Chances, ExactSum Costs, ExactSum Damage);
}
