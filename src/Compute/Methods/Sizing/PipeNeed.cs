using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>Finds the size that a surveyor can hold a culvert of unknown size against.</summary>
internal sealed class PipeNeed(MethodSettings settings)
{
    private const double StepsPerM = 10;

    /// <summary>What a pipe of 1 m passes, roughly. It only places the first try.</summary>
    private const double UnitFlowM3s = 1.1;

    private static readonly int FewestSteps = (int)Math.Ceiling(CoreColumns.DiameterM.Possible.Low * StepsPerM);
    private static readonly int MostSteps = (int)(CoreColumns.DiameterM.Possible.High * StepsPerM);

    private readonly double largestPipeM = settings
        .Sizing.Catalogue.SelectMany(product => product.Shape == Shape.Pipe ? product.Sizes : [])
        .Max(size => (double?)size.HeightM)
        ?? double.PositiveInfinity;

    private readonly Blockage tolerated = new(settings.Priority.LeastAcceptableBlockagePct / 100);

    /// <summary>
    /// The least single pipe, in steps of 0.1 m, that passes the accepted flood today and in the design scenario with
    /// the blockage that the priority rules ask it to tolerate. Null where the size is known or the flood is not.
    /// </summary>
    /// <param name="proposal">Where there is one, its size is the only one that is named.</param>
    public NeededSize? At(Crossing crossing, Proposal? proposal)
    {
        if (crossing is not { Culvert: null, RequiredM3s: { } flowM3s })
        {
            return null;
        }

        if (proposal is not null)
        {
            var isOnePipe = proposal is { Shape: Shape.Pipe, Barrels: 1 };
            return new(
                isOnePipe ? proposal.HeightM : null,
                !isOnePipe || proposal.HeightM > settings.Sizing.UsualDiameterM
            );
        }

        // Flow goes with about the diameter to the power 2.5, so each try points close to the answer.
        var tooSmall = FewestSteps - 1;
        var enough = MostSteps;
        var guess = StepsPerM * Math.Pow(flowM3s / UnitFlowM3s, 0.4);
        while (enough - tooSmall > 1)
        {
            var steps = (int)Math.Clamp(Math.Ceiling(guess), tooSmall + 1, enough - 1);
            var capacityM3s = CapacityM3s(crossing, steps / StepsPerM);
            if (capacityM3s >= flowM3s)
            {
                enough = steps;
            }
            else
            {
                tooSmall = steps;
            }

            guess = capacityM3s > 0 ? steps * Math.Pow(flowM3s / capacityM3s, 0.4) : 2 * steps;
        }

        var diameterM = enough / StepsPerM;
        return new(diameterM <= largestPipeM ? diameterM : null, diameterM > settings.Sizing.UsualDiameterM);
    }

    /// <summary>The rest of the pipe is as recorded, and otherwise as a run would assume it.</summary>
    private double CapacityM3s(Crossing crossing, double diameterM)
    {
        var pipe = new Barrel(Shape.Pipe, diameterM, diameterM)
        {
            LengthM = crossing.LengthM,
            Slope = crossing.Slope,
            Material = crossing.Record.Choice<Material>(CoreColumns.Material),
            Inlet = crossing.Record.Choice<Inlet>(CoreColumns.Inlet),
        };
        return CapacityModels
            .Create(new Culvert([pipe]), settings, new Notes())
            .CapacityM3s(Situation.Flood, tolerated);
    }
}
