using RiskPipeline.Compute.Methods.Bridges.Flow;
using static RiskPipeline.Model.Inputs.BridgeColumns;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>
/// Turns one record into a bridge, noting what is missing and what had to be assumed. An unreadable value is already
/// noted as missing, so a stand-in for it can fail the bridge but never pass it.
/// </summary>
internal sealed class BridgeResolver(Crossing crossing, MethodSettings settings)
{
    /// <summary>A bridge's length takes in its abutments, which are up to about this share of a span.</summary>
    private const double AbutmentSpans = 0.3;

    /// <summary>Piers that close more of the channel than this are a mistake in the record.</summary>
    private const double MostPierShare = 0.8;

    private readonly CulvertRecord record = crossing.Record;
    private readonly Notes notes = crossing.Notes;
    private readonly AssumedBridge assumed = settings.Bridges.Assumed;

    /// <summary>Null where the year is not known. Damage shows that the bridge has not survived unharmed.</summary>
    public int? YearsSurvived()
    {
        if (HasScourDamage(record))
        {
            return 0;
        }

        return (record.Number(BridgeYear) ?? record.Number(HistoryColumns.BuiltYear)) is { } year
            ? Math.Max(0, settings.Floods.BaseYear - (int)year)
            : null;
    }

    public static bool HasScourDamage(CulvertRecord record) =>
        record.Number(ScourDamage) == 1 || record.Number(ScourCode) is 0 or 1 or 2 or 4;

    public static bool IsOnRock(CulvertRecord record) =>
        record.Choice<FoundationKind>(Foundation) == FoundationKind.Rock;

    public static bool HasKnownFoundation(CulvertRecord record) => IsOnRock(record) || record.Has(FoundationDepthM);

    public static bool IsProtected(CulvertRecord record) =>
        record.Number(ScourProtected) is { } recorded ? recorded == 1 : record.Number(ScourCode) == 7;

    /// <summary>Null where the water level cannot be found. What a pass would need is noted either way.</summary>
    public Bridge? Resolve(bool needsFloods = true)
    {
        var hasOpening = record.Has(OpeningM) || (record.Has(BridgeLengthM) && !record.IsInvalid(OpeningM));
        notes.MissUnless(hasOpening, OpeningM);
        notes.MissUnless(record.Has(SoffitM), SoffitM);
        var hasRiver = NeedRiver();
        notes.MissUnless(HasKnownFoundation(record), FoundationDepthM);
        notes.MissUnless(record.Has(BridgeColumns.Piers) || record.Has(LongestSpanM), BridgeColumns.Piers);
        var hasFloods = !needsFloods || crossing.Floods is not null;
        if (!hasOpening || !hasRiver || !hasFloods || record.Number(SoffitM) is not { } soffitM)
        {
            return null;
        }

        var bridge = Build(record.Number(OpeningM) ?? notes.Assume(OpeningM, OpeningFromLengthM()), soffitM);
        var spannedM = Math.Min(bridge.OpeningM, bridge.River.ChannelWidthM);
        if (bridge.Piers.Count * bridge.Piers.WidthM > MostPierShare * spannedM)
        {
            notes.Miss(BridgeColumns.Piers);
            notes.Miss(PierWidthM);
            return null;
        }

        return bridge;
    }

    /// <summary>
    /// The river, with a bridge that only carries the settings. Null where the river or its floods are unknown.
    /// </summary>
    public Bridge? ResolveForDesign() =>
        NeedRiver() && crossing.Floods is not null && record.Number(LossColumns.StreamWidthM) is { } widthM
            ? Build(record.Number(OpeningM) ?? widthM, record.Number(SoffitM) ?? 0)
            : null;

    /// <param name="priceNotes">Takes what is assumed for the price.</param>
    public BridgeSize Size(Notes priceNotes)
    {
        var lengthM = record.Number(BridgeLengthM)
            ?? record.Number(OpeningM)
            ?? priceNotes.Assume(BridgeLengthM, assumed.BridgeLengthM);
        var widthM = priceNotes.NumberOr(record, LossColumns.RoadWidthM, settings.Economy.Assumed.RoadWidthM);
        var piers = Math.Max(AllPiers(lengthM), (int)(record.Number(BridgeColumns.Piers) ?? 0));
        return new BridgeSize(lengthM, widthM, piers + 2);
    }

    private bool NeedRiver()
    {
        var hasSlope = record.Number(CoreColumns.Slope) > 0;
        var hasBank = record.Has(BankHeightM) || record.Number(FloodplainWidthM) is null or 0;

        // A terrain model gives the fall between the two sides of the road, which is too short a reach for a river.
        notes.MissUnless(hasSlope && record.Find(CoreColumns.Slope)?.Origin == Origin.Recorded, CoreColumns.Slope);
        notes.MissUnless(hasBank, BankHeightM);
        notes.MissUnless(record.Has(LossColumns.StreamWidthM), LossColumns.StreamWidthM);
        return hasSlope && hasBank;
    }

    private double OpeningFromLengthM()
    {
        var skew = double.DegreesToRadians(record.Number(SkewDeg) ?? 0);
        var lengthM = record.Number(BridgeLengthM).GetValueOrDefault();
        return Math.Round(assumed.OpeningPct / 100 * lengthM * Math.Cos(skew), 3);
    }

    private Bridge Build(double openingM, double soffitM)
    {
        var river = ResolveRiver(openingM);
        var deckDepthM = notes.NumberOr(record, DeckDepthM, assumed.DeckDepthM);
        var protectionShare = IsProtected(record) ? settings.Economy.Damage.ProtectionEffectPct / 100 : 0;
        return new Bridge
        {
            River = river,
            OpeningM = openingM,
            SoffitM = soffitM,
            DeckDepthM = deckDepthM,
            ApproachM = notes.NumberOr(record, ApproachLevelM, soffitM + deckDepthM),
            OverflowLengthM = notes.NumberOr(record, LossColumns.OverflowLengthM, settings.Hds5.OverflowLengthM),
            Piers = ResolvePiers(openingM, river),
            Abutment = (AbutmentForm)notes.NumberOr(record, Abutment, (int)AbutmentForm.Wall),
            FoundationDepthM = IsOnRock(record)
                ? null
                : notes.NumberOr(record, FoundationDepthM, assumed.FoundationDepthM),
            UnprotectedShare = 1 - protectionShare,
            DegradationM = record.Number(DegradationM) ?? 0,
            Deck = ResolveDeck(),
            BlockedShare = crossing.BlockedPct / 100,
            WeirCoefficient = settings.Hds5.WeirCoefficient,
            FreeboardM = settings.Bridges.FreeboardM,
            ExtraFrictionFactor = settings.Bridges.ExtraFrictionFactor,
        };
    }

    private River ResolveRiver(double openingM)
    {
        var river = new River
        {
            ChannelWidthM = notes.NumberOr(record, LossColumns.StreamWidthM, openingM),
            ManningN = notes.NumberOr(record, CoreColumns.ManningN, assumed.ManningN),
            Slope = record.Number(CoreColumns.Slope).GetValueOrDefault(),
            BedD50M = notes.NumberOr(record, BedD50Mm, assumed.BedD50Mm) / 1000,
            Rating = ResolveRating(),
        };
        if (notes.NumberOr(record, FloodplainWidthM, 0) is not (> 0 and var floodplainM))
        {
            return river;
        }

        return river with
        {
            FloodplainWidthM = floodplainM,
            BankM = record.Number(BankHeightM).GetValueOrDefault(),
            FloodplainN = notes.NumberOr(record, FloodplainN, assumed.FloodplainN),
        };
    }

    private Curve? ResolveRating()
    {
        if (record.Curve(RiverRating) is not { } rating)
        {
            return null;
        }

        var flowsAtTheBed = rating.StagesM[0] == 0 && rating.Values[0] > 0;
        var isUsable = !flowsAtTheBed && rating.Values[^1] > 0;
        notes.MissUnless(isUsable, RiverRating);
        return isUsable ? rating : null;
    }

    private Flow.Piers ResolvePiers(double openingM, River river)
    {
        var channelShare = Math.Min(1, river.ChannelWidthM / openingM);
        var inChannel = Math.Ceiling(channelShare * AllPiers(record.Number(BridgeLengthM) ?? openingM));
        var count = (int)notes.NumberOr(record, BridgeColumns.Piers, inChannel);
        if (count == 0)
        {
            return new Flow.Piers(0, record.Number(PierWidthM) ?? assumed.PierWidthM);
        }

        var piers = new Flow.Piers(count, notes.NumberOr(record, PierWidthM, assumed.PierWidthM))
        {
            Nose = (Model.Inputs.PierNose)
                notes.NumberOr(record, BridgeColumns.PierNose, (int)Model.Inputs.PierNose.Round),
            AngleDeg = notes.NumberOr(record, AttackAngleDeg, 0),
            Raft = ResolveRaft(),
        };

        // A pier's length matters only where the flow meets its side.
        var deckWidthM = record.Number(LossColumns.RoadWidthM) ?? settings.Economy.Assumed.RoadWidthM;
        return piers.AngleDeg > 0
            ? piers with
            {
                LengthM = Math.Max(piers.WidthM, notes.NumberOr(record, PierLengthM, deckWidthM)),
            }
            : piers;
    }

    private int AllPiers(double lengthM) =>
        record.Number(LongestSpanM) is { } spanM
            ? BridgeSize.PiersOver(lengthM - (AbutmentSpans * spanM), spanM)
            : BridgeSize.PiersOver(lengthM, settings.Bridges.NewSpanM);

    private Raft ResolveRaft()
    {
        var carriesWood = crossing.Exposures.GetValueOrDefault().HasFlag(Mechanisms.Wood);
        if (!carriesWood && !record.Has(RaftWidthM) && !record.Has(RaftDepthM))
        {
            return default;
        }

        return new Raft(
            notes.NumberOr(record, RaftWidthM, assumed.RaftWidthM),
            notes.NumberOr(record, RaftDepthM, assumed.RaftDepthM),
            settings.Bridges.RaftShapeFactor
        );
    }

    private LooseDeck? ResolveDeck() =>
        record.Number(DeckAnchored) != 1
        && record.Number(DeckMassKgM) is { } massKgM
        && record.Number(DeckVolumeM3M) is { } volumeM3M
            ? new LooseDeck(massKgM, volumeM3M)
            : null;
}
