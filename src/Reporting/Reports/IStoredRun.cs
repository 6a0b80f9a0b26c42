using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Reporting.Reports;

/// <summary>What pages and files draw on, beside a run's list.</summary>
public interface IStoredRun
{
    Run Run { get; }

    RunInputs Inputs { get; }

    RunSummary Summary { get; }

    /// <summary>Null where the run has no catchments from a grid.</summary>
    RunTerrain? Terrain { get; }

    /// <summary>Null where the run has no road network.</summary>
    RunRoads? Roads { get; }
}
