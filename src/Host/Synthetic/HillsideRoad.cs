namespace RiskPipeline.Host.Synthetic;

/// <summary>What an invented road is, wherever it lies.</summary>
/// <param name="UpM">How far up the hillside it runs.</param>
internal sealed record RoadKind(string Route, double Aadt, double HalfWidthM, double UpM);

/// <summary>The truth about an invented culvert.</summary>
/// <param name="Stream">The index of the stream that it carries.</param>
/// <param name="FillM">From the inlet's invert to the middle of the road.</param>
internal sealed record TrueCulvert(int Stream, double AreaKm2, double DiameterM, double FillM)
{
    public double CoverM => FillM - DiameterM;
}

/// <summary>
/// A road across the hillside, on a fill at each culvert and in a cut at each crest, with a ditch on its upper side.
/// Some small streams get no culvert: the ditch takes them through the crest to the stream before.
/// </summary>
internal sealed class HillsideRoad
{
    private const double RunoffLSKm2 = 25;

    /// <summary>Metres across for each metre up, on fills and in cuts.</summary>
    private const double SideRun = 1.5;
    private const double DitchDepthM = 0.7;
    private const double DitchFloorM = 0.6;
    private const double CrossFall = 0.03;
    private const double WidestDivertedSpacingM = 80;

    /// <summary>
    /// The grade at which a fill tapers away from its stream. It is near the ground's, so the road sags gently.
    /// </summary>
    private const double TaperGrade = 0.06;

    private readonly Hillside hillside;
    private readonly TrueCulvert?[] culverts;
    private readonly List<double> ditchAlongM = [];
    private readonly List<double> ditchLevelsM = [];

    /// <param name="above">The next road up the slope, whose culverts feed the streams that reach this one.</param>
    public HillsideRoad(RoadKind kind, Hillside hillside, HillsideRoad? above, Random random)
    {
        Kind = kind;
        this.hillside = hillside;
        var streamsM = hillside.StreamsM;
        culverts = new TrueCulvert?[streamsM.Count];
        var bandM = (above?.Kind.UpM ?? Hillside.RidgeM) - kind.UpM;
        double InflowKm2(int stream) =>
            (hillside.StripWidthM(stream) * bandM / 1e6) + (above?.culverts[stream]?.AreaKm2 ?? 0);
        for (var stream = 1; stream < streamsM.Count - 1; stream++)
        {
            var hasNarrowNeighbour =
                stream + 2 < streamsM.Count && streamsM[stream + 1] - streamsM[stream] < WidestDivertedSpacingM;
            var takesNext = hasNarrowNeighbour && random.Chance(0.4);
            culverts[stream] = Build(stream, InflowKm2(stream) + (takesNext ? InflowKm2(stream + 1) : 0), random);
            stream += takesNext ? 1 : 0;
        }

        LayDitch(random);
    }

    public RoadKind Kind { get; }

    public IEnumerable<TrueCulvert> Culverts => culverts.OfType<TrueCulvert>();

    /// <summary>The two toes of the fill in the stream's bed.</summary>
    public (HillPoint Inlet, HillPoint Outlet) Ends(TrueCulvert culvert)
    {
        var alongM = hillside.StreamsM[culvert.Stream];
        var aboveBedM = RoadLevelM(alongM) - hillside.LevelM(new(alongM, Kind.UpM));
        var outletM = (aboveBedM + (Kind.HalfWidthM / SideRun)) / ((1 / SideRun) - Hillside.Gradient);
        return (new(alongM, Kind.UpM + ToeM(culvert.FillM)), new(alongM, Kind.UpM - outletM));
    }

    /// <summary>The ground at a place once this road has been built.</summary>
    public double Reshape(HillPoint point, double groundM)
    {
        var acrossM = Math.Abs(point.UpM - Kind.UpM);
        var roadM = RoadLevelM(point.AlongM);
        if (acrossM <= Kind.HalfWidthM)
        {
            return roadM - (CrossFall * acrossM);
        }

        var isUpperSide = point.UpM > Kind.UpM;
        var depthM = isUpperSide ? roadM - DitchLevelM(point.AlongM) : DitchDepthM;
        var fillM = roadM - (CrossFall * Kind.HalfWidthM) - ((acrossM - Kind.HalfWidthM) / SideRun);
        var cutM = roadM - depthM + (Math.Max(0, acrossM - ToeM(depthM) - DitchFloorM) / SideRun);
        return Math.Max(fillM, Math.Min(groundM, cutM));
    }

    private static TrueCulvert Build(int stream, double areaKm2, Random random)
    {
        var floodM3s = SyntheticNetwork.BuildersFloodM3s(areaKm2, RunoffLSKm2, random);
        var diameterM = SyntheticNetwork.BuildersSizeM(floodM3s, barrels: 1);
        var coverM = Math.Clamp(random.Around(1.1, 1.8), 0.4, 5);
        return new TrueCulvert(stream, areaKm2, diameterM, diameterM + coverM);
    }

    private double ToeM(double depthM) => Kind.HalfWidthM + (SideRun * depthM);

    /// <summary>
    /// The ditch falls from each crest to the culverts on both sides, except where it carries a stream.
    /// </summary>
    private void LayDitch(Random random)
    {
        void Pass(double alongM, double depthM, double belowGroundM)
        {
            ditchAlongM.Add(alongM);
            ditchLevelsM.Add(hillside.LevelM(new(alongM, Kind.UpM + ToeM(depthM))) - belowGroundM);
        }

        for (var stream = 0; stream < culverts.Length; stream++)
        {
            var isDiverted = culverts[stream] is null && stream > 0 && stream < culverts.Length - 1;
            if (stream > 0 && !isDiverted)
            {
                Pass(hillside.CrestsM[stream - 1], DitchDepthM, random.Between(0.5, 1));
            }

            Pass(hillside.StreamsM[stream], culverts[stream]?.FillM ?? DitchDepthM, 0);
            if (isDiverted)
            {
                // The inlet at the toe of a high fill lies up the slope, and the ditch must still fall to it.
                ditchLevelsM[^1] = Math.Max(ditchLevelsM[^1], ditchLevelsM[^2] + 0.4);
            }
        }
    }

    private double DitchLevelM(double alongM)
    {
        var found = ditchAlongM.BinarySearch(alongM);
        var before = Math.Clamp(found >= 0 ? found : ~found - 1, 0, ditchAlongM.Count - 2);
        var share = (alongM - ditchAlongM[before]) / (ditchAlongM[before + 1] - ditchAlongM[before]);
        return double.Lerp(ditchLevelsM[before], ditchLevelsM[before + 1], share);
    }

    private double RoadLevelM(double alongM)
    {
        var before = hillside.StreamBefore(alongM);
        var spacingM = hillside.StreamsM[before + 1] - hillside.StreamsM[before];
        double FillAboveUsualM(int stream)
        {
            var fillM = (culverts[stream]?.FillM ?? DitchDepthM) - DitchDepthM;
            var reachM = Math.Clamp(2 * fillM / TaperGrade, 1, spacingM);
            var share = Math.Max(0, 1 - (Math.Abs(alongM - hillside.StreamsM[stream]) / reachM));
            return fillM * share * share;
        }

        return DitchLevelM(alongM) + DitchDepthM + FillAboveUsualM(before) + FillAboveUsualM(before + 1);
    }
}
