using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Roads.Formats;

internal static class RoadWords
{
    /// <summary>OpenStreetMap's values of <c>highway</c> that are ways in use.</summary>
    public static Vocabulary<RoadClass?> Highways { get; } = WithHighways(new());

    /// <summary>NVDB's <c>vegkategori</c>.</summary>
    public static Vocabulary<RoadClass?> Categories { get; } = WithCategories(new());

    /// <summary>
    /// NVDB's <c>typeVeg</c>, in its long and short forms. A road for cars takes its class from its category.
    /// </summary>
    public static Vocabulary<RoadClass?> LinkTypes { get; } =
        new Vocabulary<RoadClass?>()
            .With(RoadClass.Unclassed, "enkelBilveg|bilveg|kanalisertVeg|kanalveg|rampe|rundkjøring|rkj|gatetun")
            .With(RoadClass.Ferry, "bilferje|bilferge|bf")
            .With(
                RoadClass.Path,
                "gangOgSykkelveg|gsv|gangveg|sykkelveg|sv|fortau|gangfelt|trapp|gågate|sti|traktorveg|tv|annet"
            );

    public static WordSet Roundabouts { get; } = new("rundkjøring|rkj|roundabout");

    /// <summary>What is no way to drive or walk today.</summary>
    public static WordSet NotWays { get; } =
        new("passasjerferje|passasjerferge|pf|proposed|planned|construction|abandoned|razed|disused|raceway|platform");

    /// <summary>All of these, and the classes' own names, for layers of any origin.</summary>
    public static Vocabulary<RoadClass?> Any { get; } =
        WithCategories(WithHighways(new()))
            .With(RoadClass.Primary, "national|arterial")
            .With(RoadClass.Secondary, "county|collector")
            .With(RoadClass.Local, "local|municipal")
            .With(RoadClass.Private, "private")
            .With(RoadClass.Track, "forest|track_grade1|track_grade2|track_grade3|track_grade4|track_grade5")
            .With(RoadClass.Rail, "rail|railway|jernbane|narrow_gauge")
            .With(RoadClass.Ferry, "ferry");

    /// <summary>OpenStreetMap's keys for who may drive. The first that a way has decides.</summary>
    public static string[] AccessKeys { get; } = ["motorcar", "motor_vehicle", "vehicle", "access"];

    /// <summary>Whether none of the users that a value lists, as in "agricultural;forestry", is the public.</summary>
    public static bool Bars(string access) =>
        access.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [_, ..] users
        && Array.TrueForAll(users, user => NotThePublic.Has(user));

    /// <summary>Whether a value of <c>tunnel</c> only says that it passes over a culvert or through a house.</summary>
    public static bool StaysOnGround(string tunnel) => tunnel is "culvert" or "building_passage";

    private static WordSet NotThePublic { get; } =
        new("no|private|agricultural|forestry|delivery|customers|permit|military|emergency|psv|bus");

    private static Vocabulary<RoadClass?> WithHighways(Vocabulary<RoadClass?> words) =>
        words
            .With(RoadClass.Motorway, "motorway|motorway_link")
            .With(RoadClass.Trunk, "trunk|trunk_link")
            .With(RoadClass.Primary, "primary|primary_link")
            .With(RoadClass.Secondary, "secondary|secondary_link|tertiary|tertiary_link")
            .With(RoadClass.Local, "unclassified|residential|living_street")
            .With(RoadClass.Unclassed, "road")
            .With(RoadClass.Private, "service")
            .With(RoadClass.Track, "track")
            .With(RoadClass.Path, "path|footway|cycleway|bridleway|pedestrian|steps");

    private static Vocabulary<RoadClass?> WithCategories(Vocabulary<RoadClass?> words) =>
        words
            .With(RoadClass.Trunk, "E|europaveg")
            .With(RoadClass.Primary, "R|riksveg")
            .With(RoadClass.Secondary, "F|fylkesveg")
            .With(RoadClass.Local, "K|kommunal veg")
            .With(RoadClass.Private, "P|privat veg")
            .With(RoadClass.Track, "S|skogsveg|skogsbilveg");
}
