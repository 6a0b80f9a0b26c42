using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>
/// Z = ln(capacity / load) in the flood situation. The variables are in the order of <see cref="Uncertainty"/>: the
/// weather is standard normal, the blockage a share, the inflow a flow, and the others are factors on their recorded
/// values.
/// </summary>
/// <param name="Floods">Null where the load is one given flow, which is then the inflow.</param>
internal readonly record struct FloodLimitState(
    Barrel Barrel,
    ICapacityModel Capacity,
    Blockage Observed,
    IFloodCurve? Floods,
    double InflowM3s
) : ILimitState
{
    // Outside these years the flood curve has too few digits, or none, and its logarithm is carried on as a straight
    // line.
    public const double DriestWeather = -2;
    public const double WettestWeather = 8;

    /// <summary>
    /// Wide enough to round off the corners of a tabulated curve, around which the iteration would circle.
    /// </summary>
    private const double WeatherStep = 0.1;
    private const double BlockageStep = 1e-4;
    private const double LeastFlowM3s = 1e-30;

    /// <summary>Capacity grows as under inlet control, with width × height^1.5.</summary>
    private double HeightExponent => Barrel.Shape == Shape.Pipe ? 2.5 : 1.5;

    public double Margin(ReadOnlySpan<double> values, Span<double> gradient)
    {
        var blocked = values[(int)Uncertainty.Blockage];
        var logCapacity = LogCapacity(blocked);
        var step = Math.Max(BlockageStep * (1 - blocked), 1e-12);
        gradient[(int)Uncertainty.Blockage] = (LogCapacity(Math.Min(blocked + step, 1)) - logCapacity) / step;

        var model = values[(int)Uncertainty.CapacityModel];
        var height = values[(int)Uncertainty.Height];
        var width = values[(int)Uncertainty.Width];
        gradient[(int)Uncertainty.CapacityModel] = 1 / model;
        gradient[(int)Uncertainty.Height] = HeightExponent / height;
        gradient[(int)Uncertainty.Width] = 1 / width;

        var method = values[(int)Uncertainty.FloodModel];
        var area = values[(int)Uncertainty.Area];
        var runoff = values[(int)Uncertainty.Runoff];
        var exponent = Floods?.Method == FloodMethod.Nifs ? NifsFlood.AreaExponent : 1;
        var (logFlood, growth) = LogFlood(values[(int)Uncertainty.Weather]);
        var floodM3s = method * Math.Exp(logFlood + (exponent * Math.Log(area * runoff)));
        var loadM3s = floodM3s + values[(int)Uncertainty.Inflow];
        var share = floodM3s / loadM3s;
        gradient[(int)Uncertainty.Weather] = -share * growth;
        gradient[(int)Uncertainty.FloodModel] = -share / method;
        gradient[(int)Uncertainty.Area] = -share * exponent / area;
        gradient[(int)Uncertainty.Runoff] = -share * exponent / runoff;
        gradient[(int)Uncertainty.Inflow] = -1 / loadM3s;

        return logCapacity + (HeightExponent * Math.Log(height)) + Math.Log(model * width / loadM3s);
    }

    private double LogCapacity(double blocked) =>
        Math.Log(Math.Max(Capacity.CapacityM3s(Situation.Flood, Observed with { InletShare = blocked }), LeastFlowM3s));

    private (double Log, double Growth) LogFlood(double weather)
    {
        var within = Math.Clamp(weather, DriestWeather, WettestWeather);
        var growth = Math.Log(FloodM3s(within + WeatherStep) / FloodM3s(within - WeatherStep)) / (2 * WeatherStep);
        return (Math.Log(FloodM3s(within)) + (growth * (weather - within)), growth);
    }

    private double FloodM3s(double weather) =>
        Math.Max(Floods?.FloodM3s(1 / StandardNormal.ChanceAbove(weather)) ?? 0, LeastFlowM3s);
}
