using Microsoft.Extensions.Primitives;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Web.Culverts;

/// <summary>A culvert assessed with other values, and the settings that it was assessed by.</summary>
internal sealed record Trial(CulvertProfile Profile, MethodSettings Method, IReadOnlyList<Column> Typed);

/// <summary>
/// Other values for one culvert. The result is what a run would give if they were on record, and nothing is stored.
/// </summary>
internal static class WhatIf
{
    private const string ScenarioName = "what-if";

    private static readonly Interval PossibleChangePct = new(-90, 1000);

    private static readonly Column[] OfBarrel =
    [
        CoreColumns.Shape,
        CoreColumns.HeightM,
        CoreColumns.WidthM,
        CoreColumns.Barrels,
        CoreColumns.CoverM,
    ];

    public static WhatIfField Climate { get; } =
        new("climate_pct", new("Climate", "Klimapåslag"), "%", PossibleChangePct);

    public static WhatIfField LandCover { get; } =
        new("land_cover_pct", new("Land cover", "Arealbruk"), "%", PossibleChangePct);

    public static IReadOnlyList<WhatIfField> Fields { get; } =
    [
        new(CoreColumns.BlockedInletPct),
        new(CoreColumns.BlockedBarrelPct),
        Climate,
        LandCover,
        new(FloodColumns.AreaKm2),
        new(FloodColumns.RunoffLSKm2),
        .. OfBarrel.Select(column => new WhatIfField(column)),
    ];

    /// <summary>A bridge's figures take no account of a barrel's size.</summary>
    public static IEnumerable<WhatIfField> FieldsFor(Assessment crossing) =>
        Fields.Where(field => crossing.Kind != CrossingKind.Bridge || !OfBarrel.Contains(field.Column));

    /// <summary>Null where the query changes nothing.</summary>
    public static Trial? Try(IQueryCollection query, OpenRun run, CulvertProfile stored)
    {
        var unfit = Fields
            .Except(FieldsFor(stored.Assessment))
            .FirstOrDefault(field => query[field.Name].Trimmed() is not null);
        if (unfit is { Label: var label })
        {
            throw new RefusalException(
                400,
                $"{label.English} is for a culvert, and this is a bridge.",
                $"{label.Norwegian} gjelder stikkrenner, og dette er en bru."
            );
        }

        var typed = (
            from field in Fields
            let value = field.Read(query[field.Name])
            where field.Column is not null && value is not null
            select (field.Column!, value.Value)
        ).ToDictionary();
        var design = ChangedDesign(run.Inputs.Method, key => query[key]);
        if (design is null && typed.Count == 0)
        {
            return null;
        }

        var method = design is null
            ? run.Inputs.Method
            : run.Inputs.Method.DesignedFor(design with { Name = ScenarioName });
        var assessor = design is null ? run.Assessor : new Assessor(method, run.Inputs.Day);
        var profile = assessor.Profile(new TypedValues(typed).LaidOver(stored.Record));

        // It is shown beside the run's results, and so must have the same digits.
        var asStored = profile with { Assessment = ResultStore.AsStored(profile.Assessment) };
        return new Trial(asStored, method, [.. typed.Keys]);
    }

    public static Scenario DesignOf(MethodSettings method) =>
        method.AllScenarios().First(scenario => scenario.Name == method.DesignScenario);

    /// <summary>
    /// The design scenario with the typed percentages for its own, so that the priority answers to them. Null where
    /// none is typed.
    /// </summary>
    public static Scenario? ChangedDesign(MethodSettings method, Func<string, StringValues> typed)
    {
        var climatePct = Climate.Read(typed(Climate.Name));
        var landCoverPct = LandCover.Read(typed(LandCover.Name));
        if (climatePct is null && landCoverPct is null)
        {
            return null;
        }

        var design = DesignOf(method);
        var scenario = design with
        {
            ClimatePct = climatePct ?? design.ClimatePct,
            LandCoverPct = landCoverPct ?? design.LandCoverPct,
            RunoffCoefficientChange = landCoverPct is null ? design.RunoffCoefficientChange : null,
            CurveNumberChange = landCoverPct is null ? design.CurveNumberChange : null,
            Rules =
            [
                .. design.Rules.Select(rule =>
                    rule with
                    {
                        ClimatePct = climatePct ?? rule.ClimatePct,
                        LandCoverPct = landCoverPct ?? rule.LandCoverPct,
                    }
                ),
            ],
        };
        return (scenario with { Name = ScenarioName }).Problems().Any()
            ? throw new RefusalException(
                400,
                "Climate and land cover must not add up to less than -90 %.",
                "Klima og arealbruk kan ikke bli under -90 % til sammen."
            )
            : scenario;
    }
}
