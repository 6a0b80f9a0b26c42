using Microsoft.Extensions.Primitives;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Web.Culverts;

namespace RiskPipeline.Reporting.Web.Pages;

/// <summary>The fields of the forms that order a rerun or a storm, and the requests that they make.</summary>
internal static class OrderFields
{
    public const string RequestId = "request_id";
    public const string RequestedBy = "requested_by";
    public const string Reason = "reason";
    public const string Routes = "routes";
    public const string Ids = "ids";

    public static readonly WhatIfField ReturnPeriodYr = new(StormColumns.ReturnPeriodYr);

    public static RunRequest ReadRerun(IFormCollection form, MethodSettings method) =>
        new()
        {
            RequestId = form[RequestId].ToString(),
            RequestedBy = form[RequestedBy].Text(),
            Reason = form[Reason].Text(),
            Scope = new RunScope { Routes = Lines(form[Routes]), Ids = Lines(form[Ids]) },
            Scenarios = WhatIf.ChangedDesign(method, key => form[key]) is { } design ? [design] : null,
        };

    public static RunRequest ReadStorm(IFormCollection form) =>
        new()
        {
            RequestId = form[RequestId].ToString(),
            Scope = new RunScope { Routes = Lines(form[Routes]) },
            Storm = new StormRequest { ReturnPeriodYr = ReturnPeriodYr.Read(form[ReturnPeriodYr.Name]) },
        };

    private static string[] Lines(StringValues typed) =>
        typed.ToString().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
