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

    public static RunRequest Read(IFormCollection form, MethodSettings method)
    {
        string[] Lines(string name) =>
            form[name].ToString().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new RunRequest
        {
            RequestId = form[RequestId].ToString(),
            RequestedBy = form[RequestedBy].Text(),
            Reason = form[Reason].Text(),
            Scope = new RunScope { Routes = Lines(Routes), Ids = Lines(Ids) },
            Scenarios = WhatIf.ChangedDesign(method, key => form[key]) is { } design ? [design] : null,
        };
    }
}
