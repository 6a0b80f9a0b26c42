namespace RiskPipeline.Host.Synthetic;

/// <summary>
/// An invented slope from a valley up to a ridge, cut into strips by sharp crests, with a stream down each strip.
/// Water crosses neither a crest nor the ridge, so catchments are known without tracing any flow.
/// </summary>
internal sealed class Hillside
{
    public const double RidgeM = 1300;
    public const double TopM = RidgeM + 60;

    /// <summary>The rise toward the ridge, in m/m.</summary>
    public const double Gradient = 0.08;

    private const double ValleyLevelM = 320;

    /// <summary>The valley's own rise, which lets a ditch fall from one stream to the one before it.</summary>
    private const double ValleyGradient = 0.015;
    private const double ChannelDepthM = 0.4;
    private const double ChannelHalfWidthM = 2;

    private readonly double[] streamsM;
    private readonly double[] crestsM;
    private readonly double[] crestHeightsM;

    /// <param name="streams">Those that have whole catchments. One more runs along each end of the data.</param>
    public Hillside(int streams, Random random)
    {
        streamsM = new double[streams + 2];
        crestsM = new double[streams + 1];
        crestHeightsM = new double[streams + 1];
        for (var index = 0; index <= streams; index++)
        {
            var spacingM = Math.Clamp(random.Around(115, 1.9), 45, 380);
            streamsM[index + 1] = streamsM[index] + spacingM;
            crestsM[index] = streamsM[index] + (spacingM * random.Between(0.5, 0.62));
            var sideSlope = random.Between(0.07, 0.09);
            crestHeightsM[index] = Math.Max(
                BedHeightM(index) + (sideSlope * (crestsM[index] - streamsM[index])),
                BedHeightM(index + 1) + (sideSlope * (streamsM[index + 1] - crestsM[index]))
            );
        }
    }

    /// <summary>Where each stream lies along the valley.</summary>
    public IReadOnlyList<double> StreamsM => streamsM;

    /// <summary>Each lies between the stream of its index and the next.</summary>
    public IReadOnlyList<double> CrestsM => crestsM;

    public bool Contains(HillPoint point) =>
        point.AlongM >= 0 && point.AlongM <= streamsM[^1] && point.UpM is >= 0 and <= TopM;

    /// <summary>The last stream at or before a place, and never the very last.</summary>
    public int StreamBefore(double alongM)
    {
        var found = Array.BinarySearch(streamsM, alongM);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, crestsM.Length - 1);
    }

    public double StripWidthM(int stream) => crestsM[stream] - crestsM[stream - 1];

    /// <summary>The ground before any road was built.</summary>
    public double LevelM(HillPoint point)
    {
        var crest = StreamBefore(point.AlongM);
        var stream = point.AlongM < crestsM[crest] ? crest : crest + 1;
        var fromStreamM = Math.Abs(point.AlongM - streamsM[stream]);
        var share = fromStreamM / Math.Abs(crestsM[crest] - streamsM[stream]);
        var channelM = ChannelDepthM * Math.Max(0, 1 - (fromStreamM / ChannelHalfWidthM));
        var slopeM = Gradient * (RidgeM - Math.Abs(RidgeM - point.UpM));
        return ValleyLevelM + slopeM + double.Lerp(BedHeightM(stream), crestHeightsM[crest], share) - channelM;
    }

    private double BedHeightM(int stream) => ValleyGradient * streamsM[stream];
}
