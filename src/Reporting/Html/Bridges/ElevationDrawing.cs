using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Bridges.Flow;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Html.Bridges;

/// <summary>
/// The paths of a bridge seen from upstream, in the middle of its valley. The two axes have scales of their own, since
/// a bridge is far longer than it is high.
/// </summary>
/// <param name="foundationM">Null on rock.</param>
internal sealed class ElevationDrawing(BridgeProfile profile, IReadOnlyList<BridgeFlood> floods, double? foundationM)
{
    public const int Width = 700;
    public const int Height = 300;

    /// <summary>To the right of this are the names of the levels.</summary>
    public const int Right = 520;

    private const int Top = 16;
    private const int Bottom = 284;
    private const int MostPiers = 30;
    private const double LabelHeight = 13;

    private readonly Bridge bridge = profile.Bridge;

    public string Ground =>
        Invariant($"M0,{Y(BankM)}H{X(-HalfChannelM)}V{Y(0)}H{X(HalfChannelM)}V{Y(BankM)}H{Right}V{Height}H0z");

    public string Approaches =>
        Box(-HalfM, -HalfOpeningM, bridge.ApproachM, 0) + Box(HalfOpeningM, HalfM, bridge.ApproachM, 0);

    public string Road =>
        Invariant($"M0,{Y(bridge.ApproachM)}H{X(-HalfOpeningM)}M{X(HalfOpeningM)},{Y(bridge.ApproachM)}H{Right}");

    /// <summary>The deck, the piers and the abutments, down to their foundations.</summary>
    public string Structure
    {
        get
        {
            var wallM = HalfM / 40;
            var abutmentBaseM = BaseM(AbutmentBedM);
            var halfPierM = Math.Max(bridge.Piers.WidthM / 2, HalfM / 200);
            return Box(-HalfOpeningM - wallM, HalfOpeningM + wallM, bridge.DeckTopM, bridge.SoffitM)
                + Box(-HalfOpeningM - wallM, -HalfOpeningM, bridge.SoffitM, abutmentBaseM)
                + Box(HalfOpeningM, HalfOpeningM + wallM, bridge.SoffitM, abutmentBaseM)
                + string.Concat(PiersM.Select(atM => Box(atM - halfPierM, atM + halfPierM, bridge.SoffitM, BaseM(0))));
        }
    }

    private double HalfM => 0.75 * Math.Max(bridge.OpeningM, bridge.River.ChannelWidthM);

    private double HighestM =>
        Math.Max(Math.Max(bridge.DeckTopM, bridge.ApproachM), floods.Max(flood => flood.HeadwaterM));

    private double ScourM => foundationM is null ? 0 : floods.Max(flood => flood.ScourM);

    /// <summary>Piles far below the scour are cut short by the drawing's edge.</summary>
    private double LowestM => -1.1 * Math.Max(Math.Max(ScourM, 0.5), Math.Min(foundationM ?? 0, (2 * ScourM) + 2));

    private double HalfSpannedM => Math.Min(HalfOpeningM, HalfChannelM);

    private double HalfOpeningM => bridge.OpeningM / 2;

    private double HalfChannelM => bridge.River.ChannelWidthM / 2;

    private double BankM =>
        bridge.River.FloodplainWidthM > 0 ? bridge.River.BankM : Math.Min(bridge.ApproachM, bridge.SoffitM);

    /// <summary>The scour of an abutment that is set back is measured from the floodplain.</summary>
    private double AbutmentBedM => profile.HasSetBackAbutments ? bridge.River.BankM : 0;

    private int Piers => Math.Min(bridge.Piers.Count, MostPiers);

    private IEnumerable<double> PiersM =>
        Enumerable.Range(1, Piers).Select(i => HalfSpannedM * ((2.0 * i / (Piers + 1)) - 1));

    public string Water(double levelM) => Box(-HalfM, HalfM, levelM, 0);

    public string Level(double levelM) => Invariant($"M0,{Y(levelM)}H{Right}");

    /// <summary>The lowered bed between the abutments, with a hole at each support.</summary>
    public string Scour(BridgeFlood flood)
    {
        var reachM = Math.Min(HalfM / 8, HalfSpannedM / (bridge.Piers.Count + 1));
        var bedM = -flood.ContractionScourM;
        return Invariant($"M{X(-HalfSpannedM)},{Y(bedM)}H{X(HalfSpannedM)}")
            + string.Concat(PiersM.Select(atM => Hole(atM, bedM, -flood.PierScourM.GetValueOrDefault())))
            + Hole(-HalfOpeningM, AbutmentBedM, AbutmentBedM - flood.AbutmentScourM)
            + Hole(HalfOpeningM, AbutmentBedM, AbutmentBedM - flood.AbutmentScourM);

        string Hole(double atM, double rimM, double bottomM) =>
            Invariant($"M{X(atM - reachM)},{Y(rimM)}L{X(atM)},{Y(bottomM)}L{X(atM + reachM)},{Y(rimM)}");
    }

    /// <summary>Each level's leader and the height of its text, moved down where they would overlap.</summary>
    public IEnumerable<(string Leader, string TextY, string Text)> Labels(
        IEnumerable<(double LevelM, string Text)> levels
    )
    {
        var free = 0.0;
        foreach (var (levelM, text) in levels.OrderByDescending(level => level.LevelM))
        {
            var y = Y(Math.Max(levelM, LowestM));
            var at = Math.Max(y, free);
            free = at + LabelHeight;
            yield return (Invariant($"M{Right},{y}L{Right + 16},{at}"), Invariant($"{at + 4:0.#}"), text);
        }
    }

    private double BaseM(double bedM) => Math.Max(bedM - (foundationM ?? 0), LowestM);

    private double X(double acrossM) => Math.Round(Right * (acrossM + HalfM) / (2 * HalfM), 1);

    private double Y(double levelM) =>
        Math.Round(double.Lerp(Bottom, Top, (levelM - LowestM) / (HighestM - LowestM)), 1);

    private string Box(double leftM, double rightM, double topM, double bottomM) =>
        Invariant($"M{X(leftM)},{Y(topM)}H{X(rightM)}V{Y(bottomM)}H{X(leftM)}z");
}
