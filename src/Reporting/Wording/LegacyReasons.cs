namespace RiskPipeline.Reporting.Wording;

// Frozen: a run of release 1.0 or 1.1 is reported with the words that it had.
internal readonly partial struct Reasons
{
    private bool IsFirstEdition => culvert.Verdict.Edition == 0;

    private bool IsFormerEdition => culvert.Verdict.Edition <= 1;

    /// <summary>Null where the sentence is today's.</summary>
    private string? FormerFinding() =>
        culvert.Verdict.Reason switch
        {
            Reason.NeedsRepair => T(
                "Condition grade 2 is on record, which calls for a measure",
                "Tilstandsgrad 2 er registrert, så den trenger tiltak"
            ),
            Reason.FailureTooLikely when IsFirstEdition => T(
                $"With blockage counted it fails about once in {OneIn} years, against the accepted {Accepted}",
                $"Med tilstopping medregnet svikter den omtrent én gang per {OneIn} år, mot kravet på {Accepted}"
            ),
            Reason.CrossCheckFails when IsFirstEdition => Finding(Reason.CrossCheckFails)
                .Replace(T("core", "kjerne"), T("default", "standard")),
            _ => null,
        };

    private string FormerEnding() =>
        $"{CheapestMeasure()}.{FormerNeededSize()}{CoverDoubt()}{AreaDoubt()}{Neighbours()}";

    private string Neighbours()
    {
        var cause = culvert.Cascade switch
        {
            { CausedBy: { } id, IsMendedThere: true } => T(
                $" It fails only by the overflow from {id}: the measure belongs there.",
                $" Den svikter bare på grunn av overløpet fra {id}: tiltaket hører hjemme der."
            ),
            { CausedBy: { } id } => T(
                $" Without the overflow from {id} it would be less urgent.",
                $" Uten overløpet fra {id} ville den hastet mindre."
            ),
            _ => "",
        };
        return culvert.Cascade?.DependsOn is { } unknown
            ? cause
                + T(
                    $" It may get overflow from {unknown}, which cannot be assessed.",
                    $" Den kan få overløp fra {unknown}, som ikke kan vurderes."
                )
            : cause;
    }

    /// <summary>
    /// Where the criterion asks for what does not pay, or is met most cheaply by other work than the action, the first
    /// sentence says both.
    /// </summary>
    private string CheapestMeasure()
    {
        if (IsFirstEdition || culvert.Verdict.Remedy < Remedy.Clean)
        {
            return "";
        }

        var measures = culvert.Full?.Measures ?? [];
        if (culvert.Verdict.Reason == Reason.MeasurePays)
        {
            return OtherWork(Array.Find(measures, measure => measure is { IsLeastCost: true, Pays: true }));
        }

        if (Array.Find(measures, measure => measure.IsLeastCostToRestore) is not { } cheapest)
        {
            return culvert.Verdict is { Reason: Reason.Collapsed, Remedy: Remedy.Repair }
                ? T(", so the repair is a replacement", ", så reparasjonen er en utskifting")
                : "";
        }

        var (remedy, name) = Describe(cheapest.Kind);
        var named = IsNorwegian
            ? $"; kravet oppfylles mest økonomisk med {name.Norwegian}{RatherThanAction(cheapest)}"
            : $"; the most economical way to meet the criterion is {name.English}{RatherThanAction(cheapest)}";
        if (cheapest.BenefitCostRatio is not (< 1 and var ratio))
        {
            return remedy == culvert.Verdict.Remedy ? "" : named;
        }

        var pct = (int)(100 * ratio);
        var share = pct < 1 ? "under 1" : T($"only {pct}", $"bare {pct}");
        return IsNorwegian
            ? $"{named}, der unngått tap er {share} % av kostnaden"
            : $"{named}, which avoids losses of {share} % of its cost";
    }

    /// <summary>Names a paying measure that the action's word does not.</summary>
    private string OtherWork(Measure? paying)
    {
        if (paying is null || Describe(paying.Kind).Remedy == culvert.Verdict.Remedy)
        {
            return "";
        }

        var name = Describe(paying.Kind).Name;
        return T($"; that measure is {name.English}", $"; tiltaket er {name.Norwegian}");
    }

    /// <summary>Says that a replacement is not the lesser work that the action names.</summary>
    private string RatherThanAction(Measure cheapest) =>
        (cheapest.Kind, culvert.Verdict.Remedy) switch
        {
            (MeasureKind.Replace, Remedy.Clean) => T(" (not cleaning alone)", " (ikke rensk alene)"),
            (MeasureKind.Replace, Remedy.Protect) => T(" (not protection)", " (ikke sikring)"),
            (MeasureKind.Replace, Remedy.Repair) => T(
                " (not a repair of the old one)",
                " (ikke reparasjon av den gamle)"
            ),
            _ => "",
        };

    /// <summary>The action that already names a measure, if any does, and the measure in words.</summary>
    private static (Remedy? Remedy, Phrase Name) Describe(MeasureKind kind) =>
        kind switch
        {
            MeasureKind.Clean => (Remedy.Clean, new("cleaning", "rensk")),
            MeasureKind.Protect => (Remedy.Protect, new("protection", "sikring")),
            MeasureKind.Repair => (Remedy.Repair, new("a repair", "reparasjon")),
            MeasureKind.Underpin => (null, new("underpinning", "refundamentering")),
            MeasureKind.ImproveInlet => (null, new("a better inlet", "et bedre innløp")),
            MeasureKind.ReliefCulvert => (null, new("a relief culvert", "et avlastningsløp")),
            MeasureKind.Raise => (null, new("raising it", "heving")),
            _ => (Remedy.Replace, new("a replacement", "utskifting")),
        };

    private string FormerNeededSize()
    {
        if (culvert is not { Full.Loss.NeededSize.DiameterM: { } diameterM, Core.DesignFloodM3s: { } floodM3s })
        {
            return "";
        }

        var flood = Figures.Rounded(floodM3s, language);
        return IsNorwegian
            ? $" Dimensjonerende flom på {flood} m³/s krever et rør på {Plain(diameterM)} m."
            : $" Its design flood of {flood} m³/s needs a pipe of {Plain(diameterM)} m.";
    }

    private string CoverDoubt() =>
        Has(Caveats.PriorityDependsOnCover)
            ? T(
                " Its cover is unknown, and with a thin one it may be priority 1.",
                " Overdekningen er ukjent, og er den liten, kan prioriteten være 1."
            )
            : "";

    private string AreaDoubt() =>
        Has(Caveats.PriorityDependsOnArea) && culvert.Verdict.Reason != Reason.FailsWithLargestArea
            ? T(
                " With the largest catchment that it may drain, it is more urgent.",
                " Med det største nedbørfeltet den kan ha, haster den mer."
            )
            : "";
}
