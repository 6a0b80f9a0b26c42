using Microsoft.AspNetCore.Http;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Culverts;

/// <summary>A culvert assessed with other values, and the settings that it was assessed by.</summary>
internal sealed record Trial(CulvertProfile Profile, MethodSettings Method);

/// <summary>
/// Other values for one culvert. The result is what a run would give if they were on record, and nothing is stored.
/// </summary>
internal sealed class WhatIf
{
    public const string ScenarioName = "what-if";

    private static readonly Interval PossibleChangePct = new(-90, 1000);
    private static readonly Column[] Opening =
    [
        CoreColumns.Shape,
        CoreColumns.HeightM,
        CoreColumns.WidthM,
        CoreColumns.DiameterM,
    ];

    private readonly Dictionary<string, double> given;

    private WhatIf(Dictionary<string, double> given) => this.given = given;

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
        new(CoreColumns.Shape),
        new(CoreColumns.HeightM),
        new(CoreColumns.WidthM),
        new(CoreColumns.Barrels),
        new(CoreColumns.CoverM),
    ];

    /// <summary>Null where the query changes nothing.</summary>
    public static Trial? Try(
        IQueryCollection query,
        OpenRun run,
        CulvertRecord record,
        Language language,
        bool isForPage = false
    )
    {
        var given = (
            from field in Fields
            let value = field.Read(query, language, isForPage)
            where value is not null
            select (field.Name, value.Value)
        ).ToDictionary();
        if (given.Count == 0)
        {
            return null;
        }

        var whatIf = new WhatIf(given);
        var method = whatIf.Change(run.Inputs.Method);
        var assessor = ReferenceEquals(method, run.Inputs.Method) ? run.Assessor : new Assessor(method, run.Inputs.Day);
        var changed = whatIf.Resize(record).With([.. whatIf.PlainChanges()]);
        return new Trial(assessor.Profile(changed).AsStored(), method);
    }

    public static Scenario DesignOf(MethodSettings method) =>
        method.AllScenarios().First(scenario => scenario.Name == method.DesignScenario);

    /// <summary>The opening that a change of size starts from: that of the record's first barrel.</summary>
    public static Site OpeningOf(CulvertRecord record) => FirstBarrel(record).Site;

    private static Assessment FirstBarrel(CulvertRecord record) =>
        new Assessor(new() { Depth = Depth.Screening }).Assess(new(record.Id, [.. record.Entries]));

    private double? Given(string name) => given.TryGetValue(name, out var number) ? number : null;

    private IEnumerable<Entry> PlainChanges() =>
        from change in given
        let column = Columns.ByName(change.Key)
        where column is not null && !Opening.Contains(column)
        select new Entry(column, change.Value, Origin: Origin.Derived);

    /// <summary>The percentages replace those of the design scenario, so that the priority answers to them.</summary>
    private MethodSettings Change(MethodSettings method)
    {
        var climatePct = Given(Climate.Name);
        var landCoverPct = Given(LandCover.Name);
        var design = DesignOf(method);
        if (climatePct is null && landCoverPct is null)
        {
            return method;
        }

        var scenario = design with
        {
            Name = ScenarioName,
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
        return scenario.Problems().Any()
            ? throw new RefusalException(
                400,
                new Phrase(
                    "Climate and land cover must not add up to less than -90 %.",
                    "Klima og arealbruk kan ikke bli under -90 % til sammen."
                )
            )
            : method with
            {
                Scenarios = [.. method.Scenarios.Where(other => other.Name != ScenarioName), scenario],
                DesignScenario = ScenarioName,
            };
    }

    /// <summary>The whole opening is set anew, since a diameter left from the record would count as a lining.</summary>
    private CulvertRecord Resize(CulvertRecord record)
    {
        if (!Opening.Any(column => given.ContainsKey(column.Name)))
        {
            return record;
        }

        var before = FirstBarrel(record);
        var old = before.Site;
        var shape = (Shape?)(int?)Given(CoreColumns.Shape.Name) ?? old.Shape ?? Shape.Pipe;
        var heightM = Given(CoreColumns.HeightM.Name)
            ?? old.HeightM
            ?? throw new RefusalException(
                400,
                new Phrase(
                    "No size is on record, so give a height too.",
                    "Ingen størrelse er registrert, så oppgi høyden også."
                )
            );
        var widthM = Given(CoreColumns.WidthM.Name) ?? (shape == Shape.Pipe ? null : old.WidthM) ?? heightM;
        if (shape == Shape.Pipe && widthM != heightM)
        {
            throw new RefusalException(
                400,
                new Phrase(
                    "A pipe's height is its diameter. Choose another shape to set a width.",
                    "Høyden på et rør er diameteren. Velg en annen form for å sette bredden."
                )
            );
        }

        // An HDS-5 code belongs to one shape.
        var kept = record
            .Entries.ToArray()
            .Where(entry =>
                !Opening.Contains(entry.Column) && (entry.Column != CoreColumns.Hds5Code || shape == old.Shape)
            );
        Entry[] opening =
        [
            Part(CoreColumns.Shape, (int)shape, isGuess: old.Shape is null),
            Part(CoreColumns.HeightM, heightM, isGuess: false),
            .. shape == Shape.Pipe ? [] : new[] { Part(CoreColumns.WidthM, widthM, isGuess: old.WidthM is null) },
        ];
        return KeepRoadLevel(record.WithEntries([.. kept, .. opening]), heightM - (old.HeightM ?? heightM));

        // What was assumed and is not given now stays assumed.
        Entry Part(Column column, double number, bool isGuess) =>
            new(
                column,
                number,
                Origin: !given.ContainsKey(column.Name)
                && (isGuess || before.Assumed.Any(assumed => assumed.Column == column))
                    ? Origin.Assumed
                    : Origin.Derived
            );
    }

    /// <summary>
    /// A taller barrel does not lift the road. Keeping the cover would credit it with headwater that it cannot have.
    /// </summary>
    private CulvertRecord KeepRoadLevel(CulvertRecord record, double growthM) =>
        growthM == 0
        || given.ContainsKey(CoreColumns.CoverM.Name)
        || record.Find(CoreColumns.CoverM) is not { Origin: not Origin.Invalid } cover
            ? record
        : Math.Round(cover.Number - growthM, 6) is >= 0 and var leftM
            ? record.With(
                new Entry(
                    CoreColumns.CoverM,
                    leftM,
                    Origin: cover.Origin == Origin.Assumed ? Origin.Assumed : Origin.Derived
                )
            )
        : throw new RefusalException(
            400,
            new Phrase(
                "That height does not fit under the road or track. Give a cover too, to raise it.",
                "Den høyden får ikke plass under vegen eller sporet. Oppgi overdekning også for å heve nivået."
            )
        );
}
