using System.Globalization;

namespace RiskPipeline.Reporting.Html.Charts;

/// <summary>One axis of a <see cref="Plot"/>. A value beyond its ends is drawn at the nearer one.</summary>
public sealed class Axis(double[] ticks, Func<double, string> label, bool isLog)
{
    internal double[] Ticks => ticks;

    internal Func<double, string> Label => label;

    /// <summary>About five round steps that span the values.</summary>
    internal static Axis Linear(double low, double high, Func<double, string> label)
    {
        var rough = (high - low > 1e-9 ? high - low : 1) / 5;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = decade * Enumerable.FirstOrDefault([1, 2, 5], round => rough / decade <= round, 10);
        var first = Math.Floor(low / step);
        return new(Steps(first, Math.Ceiling((high / step) - 1e-9), i => i * step), label, isLog: false);
    }

    /// <summary>Whole decades that span the values.</summary>
    internal static Axis Log(double low, double high, Func<double, string> label) =>
        new(Steps(Math.Floor(Math.Log10(low)), Math.Ceiling(Math.Log10(high)), double.Exp10), label, isLog: true);

    /// <summary>From 1 year to 1000, or further where the accepted return period is higher.</summary>
    internal static Axis ReturnPeriods(double acceptedYr)
    {
        var top = Math.Max(Wording.Figures.RarestYr, Math.Pow(10, Math.Ceiling(Math.Log10(acceptedYr))));
        return Log(1, top, years => (years >= top ? "≥ " : "") + Wording.Figures.Plain(years));
    }

    /// <summary>The place as a percentage from the left.</summary>
    internal string Across(double value) => Percent(Share(value));

    /// <summary>The place as a percentage from the top.</summary>
    internal string Down(double value) => Percent(1 - Share(value));

    internal double Share(double value)
    {
        var within = Math.Clamp(value, ticks[0], ticks[^1]);
        return isLog
            ? Math.Log(within / ticks[0]) / Math.Log(ticks[^1] / ticks[0])
            : (within - ticks[0]) / (ticks[^1] - ticks[0]);
    }

    /// <summary>A path through the points, in the 1000 × 1000 box of a plot's lines.</summary>
    internal static string Path(Axis x, Axis y, IEnumerable<(double X, double Y)> points)
    {
        var places = points.Select(point => $"{(int)(1000 * x.Share(point.X))},{(int)(1000 * (1 - y.Share(point.Y)))}");
        return string.Concat(places.Select((place, index) => (index == 0 ? "M" : " ") + place));
    }

    internal static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    private static double[] Steps(double first, double last, Func<double, double> value) =>
        [.. Enumerable.Range(0, 1 + Math.Max(1, (int)(last - first))).Select(i => value(first + i))];
}
