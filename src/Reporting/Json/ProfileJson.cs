using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Json;

/// <summary>
/// One culvert in full: its row of <c>priorities.csv</c>, with its curves, checks and measures beneath.
/// </summary>
public static class ProfileJson
{
    /// <summary>A culvert that is in no run.</summary>
    public static JsonObject Of(CulvertProfile profile, long? rank, MethodSettings method, Language language) =>
        Of(RowJson.Of(new ListRow(rank ?? 0, profile.Assessment, method, language)), profile, rank, method, language);

    /// <summary>A run's culvert, with the year and the digits of its row in the list.</summary>
    /// <param name="rank">Null for a what-if.</param>
    public static JsonObject Of(CulvertProfile profile, long? rank, RunInputs run) =>
        Of(
            RowJson.AsListed(ListRow.Of(rank ?? 0, profile.Assessment, run, Language.En)),
            profile,
            rank,
            run.Method,
            Language.En
        );

    private static JsonObject Of(
        JsonObject json,
        CulvertProfile profile,
        long? rank,
        MethodSettings method,
        Language language
    )
    {
        var (culvert, full) = (profile.Assessment, profile.Assessment.Full);
        json["rank"] = rank;
        json["scenarios"] = Array(
            method.AllScenarios().Select((scenario, index) => RowJson.Of(culvert, index, scenario.Name))
        );
        json["blockage_curve"] = Of(profile.BlockageCurves);
        json["deciding_blockage_curve"] = Of(profile.BlockageCurves);
        json["downstream_flood"] = Array(
            profile.DownstreamFlood.Select(point =>
                With(
                    point.ReturnPeriods,
                    new()
                    {
                        ["tailwater_pct"] = point.TailwaterPct,
                        ["blocked_barrel_pct"] = point.BlockedBarrelPct,
                        ["bed"] = Words.Of(point.Bed),
                    }
                )
            )
        );
        json["performance_curve"] = Array(
            profile.Performance.Select(point => new JsonObject
            {
                ["headwater_m"] = point.HeadwaterM,
                ["clean_flow_m3s"] = point.CleanFlowM3s,
                ["observed_flow_m3s"] = point.ObservedFlowM3s,
            })
        );
        json["fault_tree"] = profile.FaultTree is { } tree ? Of(tree, language) : null;
        json["uncertainty_shares_pct"] = Figures(
            (full?.Reliability?.Shares ?? []).Select(share => (Words.Of(share.Source), Math.Round(share.SharePct, 4)))
        );
        json["mechanism_importance_pct"] = Figures(
            (full?.Failure?.Importance ?? []).Select(share =>
                (CoreColumns.ExposedTo.Spell((int)share.Mechanism), Math.Round(share.SharePct, 4))
            )
        );
        json["checks"] = Array(
            full is null ? [] : CheckCatalogue.Explain(profile.Record, profile.Assessment).Select(Of)
        );
        json["measures"] = JsonSerializer.SerializeToNode(full?.Measures ?? [], SettingsJson.Options);
        json["loss_parts"] = Figures(profile.Loss?.Parts);
        json["loss_exceedance"] = Array(
            (profile.Loss?.Exceedance ?? []).Select(point => new JsonObject
            {
                ["loss"] = point.Loss,
                ["annual_probability"] = point.AnnualProbability,
            })
        );
        json["elasticities"] = Figures(profile.Loss?.Elasticities);
        if (culvert.Bridge is not null)
        {
            json["bridge"] = BridgeJson.Of(culvert, method);
        }

        json["currency"] = method.Economy.Currency;
        json["loss_of_life"] = "not assessed";
        return json;
    }

    private static JsonArray Of(IEnumerable<BlockageCurve> curves) =>
        Array(
            from curve in curves
            from point in curve.Points
            select With(
                point.ReturnPeriods,
                new()
                {
                    ["scenario"] = curve.Scenario,
                    ["blocked_inlet_pct"] = point.BlockedInletPct,
                    ["capacity_flood_m3s"] = point.CapacityFloodM3s,
                    ["capacity_extreme_m3s"] = point.CapacityExtremeM3s,
                }
            )
        );

    private static JsonObject Of(CheckResult check) =>
        new()
        {
            ["check"] = check.Kind.Key(),
            ["verdict"] = check.Verdict.Key(),
            ["margin"] = check.Margin,
            ["figures"] = Figures(check.Figures.Select(figure => (figure.Key, (double)figure.Value))),
            ["missing"] = Listings.Of(check.Missing),
            ["assumed"] = Listings.Of(check.Assumed),
        };

    private static JsonObject Of(FaultNode node, Language language) =>
        new()
        {
            ["name"] = node.Name.In(language),
            ["gate"] = node.Gate == Compute.Methods.Blockages.Gate.None ? null : Words.Of(node.Gate),
            ["needs_attention"] = node.NeedsAttention,
            ["causes"] = Array(node.Causes.Select(cause => Of(cause, language))),
        };

    private static JsonObject With(ScenarioResult result, JsonObject point)
    {
        point["return_period_flood_yr"] = result.ReturnPeriodFloodYr;
        point["return_period_flood_low_yr"] = result.ReturnPeriodFloodLowYr;
        point["return_period_flood_high_yr"] = result.ReturnPeriodFloodHighYr;
        point["return_period_extreme_yr"] = result.ReturnPeriodExtremeYr;
        return point;
    }

    private static JsonArray Array(IEnumerable<JsonObject> items) => new([.. items]);

    private static JsonObject Figures(IReadOnlyList<NamedFigure>? figures) =>
        Figures((figures ?? []).Select(figure => (figure.Key, figure.Value)));

    private static JsonObject Figures(IEnumerable<(string Key, double Value)> figures) =>
        new(figures.Select(figure => KeyValuePair.Create(figure.Key, (JsonNode?)figure.Value)));
}
