using Microsoft.AspNetCore.Http;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Reporting.Web.Culverts;

/// <summary>The fields of the rerun form, and the request that they make.</summary>
internal static class RerunFields
{
    public const string RequestId = "request_id";
    public const string RequestedBy = "requested_by";
    public const string Reason = "reason";
    public const string Routes = "routes";
    public const string Ids = "ids";

    public static RunRequest Read(IFormCollection form)
    {
        double? Percent(WhatIfField change) => form[change.Name].Number(change.Name, change.Possible);
        string[] Lines(string name) =>
            form[name].ToString().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var climatePct = Percent(WhatIf.Climate);
        var landCoverPct = Percent(WhatIf.LandCover);
        return new RunRequest
        {
            RequestId = form[RequestId].ToString(),
            RequestedBy = form[RequestedBy].Text(),
            Reason = form[Reason].Text(),
            Scope = new RunScope { Routes = Lines(Routes), Ids = Lines(Ids) },
            Scenarios = (climatePct ?? landCoverPct) is null
                ? null
                :
                [
                    new Scenario
                    {
                        Name = WhatIf.ScenarioName,
                        ClimatePct = climatePct ?? 0,
                        LandCoverPct = landCoverPct ?? 0,
                    },
                ],
        };
    }
}
