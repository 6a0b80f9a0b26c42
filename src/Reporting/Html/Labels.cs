using System.Globalization;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Model.Roads;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Html;

/// <summary>What pages call the values that data files spell in fixed words.</summary>
public static class Labels
{
    public static Phrase Of(Priority priority) =>
        priority switch
        {
            Priority.ActNow => new("1 Act now", "1 Straks"),
            Priority.ActSoon => new("2 Act soon", "2 Snart"),
            Priority.Plan => new("3 Plan", "3 Planlegg"),
            Priority.Watch => new("Watch", "Følg med"),
            Priority.Survey => new("Survey", "Kartlegg"),
            _ => new("OK", "OK"),
        };

    public static Phrase Of(Remedy action) =>
        action switch
        {
            Remedy.None => new("No action", "Ingen tiltak"),
            Remedy.Inspect => new("Inspect", "Inspiser"),
            Remedy.Survey => new("Survey", "Kartlegg"),
            Remedy.Clean => new("Clean", "Rensk"),
            Remedy.Protect => new("Protect", "Sikre"),
            Remedy.Repair => new("Repair", "Reparer"),
            Remedy.Replace => new("Replace", "Skift ut"),
            Remedy.ImproveInlet => new("Improve the inlet", "Utbedre innløpet"),
            Remedy.ReliefCulvert => new("Add a relief culvert", "Legg avlastningsrenne"),
            Remedy.Underpin => new("Underpin", "Refundamenter"),
            Remedy.Raise => new("Raise the bridge", "Hev brua"),
            _ => throw new ArgumentOutOfRangeException(nameof(action)),
        };

    /// <summary>The action, after the cleaning that must come first.</summary>
    public static Phrase ActionOf(Assessment culvert)
    {
        var action = Of(culvert.Verdict.Remedy);
        return culvert.Recommendation is { IsCleanedFirst: true }
            ? new(
                $"Clean at once, then {action.English.ToLowerInvariant()}",
                $"Rensk straks, så {action.Norwegian.ToLowerInvariant()}"
            )
            : action;
    }

    internal static Phrase Of(RiskClass? riskClass) =>
        riskClass switch
        {
            RiskClass.Acceptable => new("acceptable", "akseptabel"),
            RiskClass.Tolerable => new("tolerable", "tolererbar"),
            RiskClass.Unacceptable => new("unacceptable", "uakseptabel"),
            _ => new("unknown", "ukjent"),
        };

    /// <summary>Such as "box 1.2 × 1.8 m", width first.</summary>
    internal static string? Opening(Shape? shape, double? widthM, double? heightM, Language language)
    {
        // Only a bridge has a size and no shape.
        var name = shape is { } known ? ChoiceNames.Of(CoreColumns.Shape, Words.Of(known)) : new("bridge", "bru");
        return (widthM, heightM) is ({ } width, { } height)
            ? $"{name.In(language)} {(shape == Shape.Pipe ? "Ø" : $"{Figures.Brief(width, language)} ×")} {Figures.Brief(height, language)}\u00A0m"
            : null;
    }

    /// <summary>Such as "2 × pipe Ø 0.6 m + box 1 × 1 m".</summary>
    internal static string Openings(Culvert culvert, Language language) =>
        string.Join(
            " + ",
            from barrel in culvert.Barrels
            group barrel.Count by Opening(barrel.Shape, barrel.WidthM, barrel.HeightM, language) into alike
            select alike.Sum() > 1 ? $"{alike.Sum()} × {alike.Key}" : alike.Key
        );

    /// <summary>Route, chainage and opening, as far as they are known.</summary>
    internal static string Place(string? route, Site site, Language language) =>
        string.Join(
            " · ",
            new[]
            {
                route,
                site.ChainageKm is { } km ? $"km {Figures.Plain(Math.Round(km, 3), language)}" : null,
                Opening(site.Shape, site.WidthM, site.HeightM, language),
            }.OfType<string>()
        );

    /// <summary>Latitude and longitude as maps take them, and so with decimal points in both languages.</summary>
    internal static string Position(RoadVertex place) =>
        string.Create(CultureInfo.InvariantCulture, $"{place.Lat:0.00000}, {place.Lon:0.00000}");

    internal static string? Position(Site site) =>
        site is { Lat: { } lat, Lon: { } lon } ? Position(RoadVertex.At(lat, lon)) : null;

    /// <summary>What happens when the pond can rise no higher.</summary>
    internal static Phrase OfBrim(Assessment culvert) =>
        culvert.Caveats.HasFlag(Caveats.SpillsBelowRoad)
            ? new("Water escapes", "Vannet renner bort")
            : new("Overtopped", "Overtoppes");

    /// <summary>A finding about a rerun's choice of culverts has the column <c>scope</c>, which is no input.</summary>
    internal static Phrase OfColumn(string name) =>
        name == "scope" ? new("Scope", "Utvalg") : Columns.ByName(name)?.Label ?? new(name, name);

    /// <summary>The class that gives a priority its colour, and the id of its symbol.</summary>
    internal static string Style(Priority priority) =>
        priority switch
        {
            Priority.ActNow => "p1",
            Priority.ActSoon => "p2",
            Priority.Plan => "p3",
            Priority.Watch => "pw",
            Priority.Survey => "ps",
            _ => "po",
        };
}
