using System.Globalization;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Storms;

/// <summary>What the page, the work lists and the terminal say of a storm.</summary>
public static class StormWords
{
    public static Phrase Of(StormDoubt doubt) =>
        doubt switch
        {
            StormDoubt.NotReached => new("The storm’s data does not reach it", "Uværsdataene dekker den ikke"),
            StormDoubt.NoSize => new("Its size is not known", "Dimensjonen er ukjent"),
            StormDoubt.NoFlood => new("Its floods are not known", "Flommene er ukjente"),
            StormDoubt.NoRainTable => new(
                "It has no rainfall table for this rain",
                "Den mangler IVF-tabell for denne nedbøren"
            ),
            StormDoubt.BadValue => new(
                "A value that it needs is missing or unreadable",
                "En nødvendig verdi mangler eller er uleselig"
            ),
            StormDoubt.CatchmentInDoubt => new("Its catchment is in doubt", "Nedbørfeltet er usikkert"),
            StormDoubt.ListInDoubt => new(
                "The list lacks the data to pass it",
                "Listen mangler data til å godkjenne den"
            ),
            StormDoubt.MayBeLarger => new(
                "It fails with the heaviest plausible rain or catchment",
                "Den svikter med største sannsynlige nedbør eller nedbørfelt"
            ),
            StormDoubt.ForecastHasGaps => new("The forecast has gaps", "Varselet har hull"),
            _ => Verbatim(""),
        };

    public static Phrase Chance(double chance) => ChanceWords.Of(Likelihoods.Of(chance));

    /// <summary>A route with unknown culverts is never said to stay open.</summary>
    public static Phrase Chance(StormClosure closure) =>
        closure is { Unknown: > 0, Chance: < Likelihoods.PossibleFrom } ? ChanceWords.Of(null) : Chance(closure.Chance);

    /// <summary>A time that has passed is now.</summary>
    public static Phrase Deadline(DateTimeOffset? by, Storm storm)
    {
        if (by?.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture) is not { } time)
        {
            return new("before the storm", "før uværet");
        }

        return by <= storm.AskedAt ? new("at once", "straks") : new($"by {time}", $"innen {time}");
    }

    public static Phrase Describe(Storm storm)
    {
        var forecasts = storm.Parts.Count(part => part.Forecast is not null);
        var ofAll = storm.Parts.FirstOrDefault(part =>
            part is { Id: null, Lat: null, Route: null, Region: null, Forecast: null }
        );
        var rows = storm.Parts.Count - forecasts - (ofAll is null ? 0 : 1);
        Phrase?[] parts =
        [
            forecasts > 0 ? Say($"forecasts ({forecasts})", $"værvarsler ({forecasts})") : null,
            rows > 0 ? Say($"rows of a table ({rows})", $"tabellrader ({rows})") : null,
            ofAll?.ReturnPeriodYr is { } years ? Say($"the {years:0.#}-year flood", $"{years:0.#}-årsflom") : null,
        ];
        return Listed([.. parts.OfType<Phrase>()]);
    }

    /// <summary>What a reader must know before trusting the lists.</summary>
    public static IEnumerable<Phrase> Limits(StormAnswer answer)
    {
        var parts = answer.Storm.Parts;
        if (answer.NotReached > 0)
        {
            yield return Say(
                $"The storm’s data does not reach {answer.NotReached} culverts, which are unknown. Rain at a point reaches {answer.Storm.WithinKm:0.#} km.",
                $"Uværsdataene dekker ikke {answer.NotReached} stikkrenner, som er ukjente. Nedbør i et punkt gjelder innen {answer.Storm.WithinKm:0.#} km."
            );
        }

        if (answer.Unmatched.Count > 0)
        {
            var first = string.Join(", ", answer.Unmatched.Take(5));
            yield return Say(
                $"{answer.Unmatched.Count} of the storm’s ids, routes or regions were used for no culvert: {first}.",
                $"{answer.Unmatched.Count} av uværets id-er, strekninger eller regioner er ikke brukt for noen stikkrenne: {first}."
            );
        }

        if (parts.All(part => part is { Id: null, Lat: null }))
        {
            yield return new(
                "One storm for a whole area is a precaution. Where the rain falls decides which culverts fail.",
                "Ett uvær for et helt område er bare føre var. Hvor regnet faller, avgjør hvilke stikkrenner som svikter."
            );
        }

        if (parts.Any(part => part is { PeakM3s: null, ReturnPeriodYr: null }))
        {
            yield return new(
                "A flood is given its rain’s return period. That leaves out snowmelt and wet ground, and long steps hide cloudbursts.",
                "Flommen får nedbørens gjentaksintervall. Snøsmelting og våt mark er ikke med, og lange tidssteg skjuler styrtregn."
            );
        }
    }

    public static Phrase Inlet(StormLine line) =>
        line switch
        {
            { Result.IsUninspected: true } => new(
                "No recent inspection: taken as half blocked",
                "Ikke nylig inspisert: regnet som halvt tett"
            ),
            { Site.BlockedPct: > 0 and var blockedPct } => Say($"{blockedPct:0} % blocked", $"{blockedPct:0} % tett"),
            _ => new("Obstructed", "Hindring i løpet"),
        };

    internal static Phrase Risk(StormResult result)
    {
        var chances = result.Chances.GetValueOrDefault();
        var weak = result.IsKnownWeak
            ? new Phrase(". It has a fault on record", ". Den har en registrert svakhet")
            : Verbatim("");
        return Say(
            $"Ponding is {Chance(chances.Ponding)}, and a washout {Chance(chances.Washout)}{weak}",
            $"Oppstuving er {Chance(chances.Ponding)}, og brudd {Chance(chances.Washout)}{weak}"
        );
    }
}
