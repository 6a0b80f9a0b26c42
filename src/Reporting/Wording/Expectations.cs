namespace RiskPipeline.Reporting.Wording;

/// <summary>What an owner can hold against experience, to judge how far a list is to be trusted.</summary>
public static class Expectations
{
    public static Phrase PerYear(double closuresPerYr, double washoutsPerYr)
    {
        var (closures, washouts) = (Rate(closuresPerYr), Rate(washoutsPerYr));
        return Phrases.Say(
            $"Expected closures: {closures}. Expected washouts: {washouts}. Compare that with what you have seen.",
            $"Forventede stengninger: {closures}. Forventede brudd: {washouts}. Sammenlign det med det dere har erfart."
        );
    }

    /// <summary>Null unless rainfall methods give most of the floods.</summary>
    public static Phrase? OfRainfallMethods(IReadOnlyDictionary<FloodMethod, long> methods)
    {
        var byRainfall =
            methods.GetValueOrDefault(FloodMethod.Rational) + methods.GetValueOrDefault(FloodMethod.CurveNumber);
        var hasRegional = methods.Keys.Any(method =>
            method is FloodMethod.Equations or FloodMethod.Nifs or FloodMethod.Gauges
        );
        if (hasRegional || 2 * byRainfall <= methods.Values.Sum())
        {
            return null;
        }

        return new Phrase(
            "The floods come from rainfall alone. On natural catchments in New York, the curve number method gave 2 to 4 times "
                + "the gauged floods, and the rational method is untested. Add a table of stream gauges before you trust the counts.",
            "Flommene er beregnet av nedbør alene. I naturfelt i New York ga kurvenummermetoden 2 til 4 ganger målt flom, "
                + "og den rasjonelle metoden er ikke prøvd. Legg til en tabell med målestasjoner før du stoler på antallene."
        );
    }

    private static Phrase Rate(double perYr)
    {
        var count = Math.Round(perYr, perYr < 10 ? 1 : 0);
        return perYr >= 0.95
            ? Phrases.Say($"{count} a year", $"{count} i året")
            : new($"one in {Figures.Years(1 / perYr)} years", $"én per {Figures.Years(1 / perYr, Language.Nb)} år");
    }
}
