using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Wording;

/// <summary>What an action lays or builds. The list, sheet, plan and work list all use these words.</summary>
public static class ActionWords
{
    public static readonly Phrase LargeSpan = new("a large box or a bridge", "en stor kulvert eller en bru");

    public static readonly Phrase CloseWatch = new(
        "inspect it every year and after each flood",
        "inspiser den hvert år og etter hver flom"
    );

    private static readonly (Protections Part, Phrase Name)[] Parts =
    [
        (Protections.Inlet, new("a rack or basin at the inlet", "rist eller fangdam ved innløpet")),
        (Protections.Slides, new("protection against slides", "skredsikring")),
        (Protections.Outlet, new("a lining at the outlet", "erosjonssikring ved utløpet")),
    ];

    /// <summary>Of the recommendation. Null where it has no size.</summary>
    public static Phrase? Section(Assessment culvert) => Section(culvert, culvert.Verdict.Remedy);

    /// <summary>Of any of a culvert's measures.</summary>
    public static Phrase? Section(Assessment culvert, Remedy action)
    {
        var measure = culvert.MeasureFor(action);
        var parts = measure?.Protections ?? culvert.Recommendation?.Protections ?? Protections.None;
        return action switch
        {
            Remedy.Replace when culvert.Full?.Proposal is { } section => Of(section, parts),
            Remedy.Replace when NeedsLargeSpan(culvert) => LargeSpan,
            Remedy.ReliefCulvert when measure?.DiameterM is { } sizeM => Say($"pipe {sizeM} m", $"rør {sizeM} m"),
            Remedy.Protect when parts != Protections.None && culvert.Recommendation is not null => Listed(Named(parts)),
            _ => AtBridge(culvert.Bridge, action),
        };
    }

    /// <summary>Whether nothing in the catalogue can carry its flood.</summary>
    public static bool NeedsLargeSpan(Assessment culvert) =>
        culvert is { Recommendation: not null, Full: { Proposal: null } full }
        && (culvert.Caveats.HasFlag(Caveats.NoSectionFits) || full.Loss?.NeededSize is { DiameterM: null });

    /// <summary>For the warnings: what bears on the action, and is not its reason.</summary>
    public static IEnumerable<Phrase> Remarks(Assessment culvert)
    {
        if (culvert.Recommendation is null)
        {
            yield break;
        }

        if (culvert.Site.CrewNote is { } note)
        {
            yield return new($"the crew notes: {note}", $"mannskapet melder: {note}");
        }

        if (culvert.Override?.Lapse is { } lapse)
        {
            yield return Say(
                $"the override of {culvert.Override.Date} {Of(lapse)}",
                $"overstyringen av {culvert.Override.Date} {Of(lapse)}"
            );
        }

        if (culvert.Recommendation.IsCleanedFirst)
        {
            yield return new("it is blocked, so clean it at once", "den er tilstoppet, så rensk den straks");
        }

        if (culvert is { Failures: not null, Verdict.Remedy: Remedy.Protect })
        {
            yield return CloseWatch;
        }

        if (NeedsLargeSpan(culvert))
        {
            yield return Say($"its flood needs {LargeSpan}", $"flommen krever {LargeSpan}");
        }

        if (culvert.Cascade is { CausedBy: { } cause, IsMendedThere: false })
        {
            yield return new(
                $"less urgent without the overflow from {cause}",
                $"haster mindre uten overløpet fra {cause}"
            );
        }

        if (culvert.Cascade?.DependsOn is { } unknown)
        {
            yield return new(
                $"it may get overflow from {unknown}, which cannot be assessed",
                $"den kan få overløp fra {unknown}, som ikke kan vurderes"
            );
        }
    }

    /// <summary>Such as "2 × pipe 1.2 m, concrete, headwall, with a stilling basin".</summary>
    public static Phrase Of(Proposal section, Protections parts = Protections.None)
    {
        var count = section.Barrels > 1 ? $"{section.Barrels} × " : "";
        var shape = ChoiceNames.Of(CoreColumns.Shape, Words.Of(section.Shape));
        var (widthM, heightM) = (section.WidthM, section.HeightM);
        var width = section.Shape == Shape.Pipe ? Verbatim("") : Say($"{widthM:0.###} × ", $"{widthM:0.###} × ");
        List<Phrase> words =
        [
            Say($"{count}{shape} {width}{heightM:0.###} m", $"{count}{shape} {width}{heightM:0.###} m"),
            ChoiceNames.Of(CoreColumns.Material, Words.Of(section.Material)),
            ChoiceNames.Of(CoreColumns.Inlet, Words.Of(section.Inlet)),
        ];
        if (section.RaiseRoadM > 0)
        {
            words.Add(Raised(section));
        }

        if (section.HasBasin)
        {
            words.Add(new("with a stilling basin", "med energidreper"));
        }

        if (section.MissesVelocityLimit)
        {
            words.Add(new("outside the velocity limits", "utenfor hastighetskravet"));
        }

        words.AddRange(Named(parts & Protections.Outlet).Select(lining => Say($"with {lining}", $"med {lining}")));
        return Listed([.. words]);
    }

    /// <summary>Such as "bridge 24 m, soffit 4.1 m, road 5.2 m, founded 6 m deep".</summary>
    public static Phrase Of(BridgeDesign design)
    {
        var foundation = design.FoundationDepthM is { } depthM
            ? Say($"founded {depthM:0.##} m deep", $"fundamentert {depthM:0.##} m dypt")
            : new("on rock", "på berg");
        return Say(
            $"bridge {design.OpeningM:0.##} m, soffit {design.SoffitM:0.##} m, road {design.ApproachM:0.##} m, {foundation}",
            $"bru {design.OpeningM:0.##} m, underkant {design.SoffitM:0.##} m, veg {design.ApproachM:0.##} m, {foundation}"
        );
    }

    /// <summary>Rounded up, so the cover is never short. Release 1.1's lack a length, and keep their words.</summary>
    private static Phrase Raised(Proposal section)
    {
        var raiseM = Math.Ceiling(Math.Round(10 * section.RaiseRoadM, 6)) / 10;
        var english = section.LengthM is null ? Figures.Rounded(section.RaiseRoadM) : Figures.Plain(raiseM);
        return Say($"road raised {english} m", $"vegen heves {raiseM} m");
    }

    private static Phrase Of(Lapse lapse) =>
        lapse switch
        {
            Lapse.Ended => new("has lapsed, at its end date", "er falt bort ved sluttdatoen"),
            Lapse.WorkDone => new("has lapsed, since its work is done", "er falt bort, siden arbeidet er utført"),
            Lapse.LaterFault => new("has lapsed, on a later fault", "er falt bort etter en senere feil"),
            _ => new(
                "is not used, since it would hide an undated collapse or blockage",
                "brukes ikke, siden den ville skjule en udatert kollaps eller tilstopping"
            ),
        };

    private static Phrase[] Named(Protections parts) =>
        [.. Parts.Where(one => parts.HasFlag(one.Part)).Select(one => one.Name)];

    private static Phrase? AtBridge(BridgeResult? bridge, Remedy action) =>
        (action, bridge) switch
        {
            (Remedy.Replace, { Proposal: { } design }) => Of(design),
            (Remedy.Underpin, { UnderpinM: { } deeperM }) => Say(
                $"foundations {deeperM:0.##} m deeper",
                $"fundamenter {deeperM:0.##} m dypere"
            ),
            (Remedy.Raise, { RaiseM: { } higherM }) => Say(
                $"deck and road {higherM:0.##} m higher{(bridge.RaiseIncludesRiprap ? ", with riprap" : "")}",
                $"bru og veg {higherM:0.##} m høyere{(bridge.RaiseIncludesRiprap ? ", med plastring" : "")}"
            ),
            _ => null,
        };
}
