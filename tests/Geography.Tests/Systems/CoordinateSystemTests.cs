using System.Text.Json;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Geography.Tests.Systems;

public sealed class CoordinateSystemTests
{
    private const string Utm32 =
        """PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",9],"""
        + """PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]""";

    private static readonly Reference[] References = JsonSerializer.Deserialize<Reference[]>(
        File.ReadAllText(TestFiles.InRepository("tests/Geography.Tests/Systems/proj-reference.json")),
        JsonSerializerOptions.Web
    ) ?? [];

    public static TheoryData<int> Codes => [.. References.Select(reference => reference.Epsg)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void A_code_and_each_form_of_its_text_agree_with_PROJ_both_ways(int epsg)
    {
        var reference = References.Single(other => other.Epsg == epsg);
        CoordinateSystem?[] systems =
        [
            CoordinateSystem.FromEpsg(epsg),
            .. reference.Wkt.Select(CoordinateSystem.FromWkt),
        ];

        // PROJ shifts 21781 by a grid. Elsewhere it inverts a datum's shift exactly, and keeps all of an azimuth.
        var toleranceM = epsg switch
        {
            21_781 => 2,
            27_700 or 28_992 or 2056 or 31_370 or 31_287 or 31_255 or 26_931 => 0.03,
            _ => 0.005,
        };
        foreach (var system in systems)
        {
            Assert.NotNull(system);
            Assert.Equal(systems[0], system);
            Assert.Equal(system, CoordinateSystem.Parse(system.ToString()));
            foreach (var point in reference.Points)
            {
                var place = new LatLon(point[1], point[0]);
                var ours = system.FromLatLon(place);
                Near.Absolute(0, double.Hypot(ours.X - point[2], ours.Y - point[3]) * system.MetresPerUnit, toleranceM);
                Near.Absolute(0, system.ToLatLon(new(point[2], point[3])).DistanceM(place), toleranceM);
            }
        }
    }

    [Theory]
    [InlineData("EPSG:11022", 25_832)]
    [InlineData("11015", 25_833)]
    [InlineData("urn:ogc:def:crs:EPSG::5973", 25_833)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/5950", 5110)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", 4326)]
    [InlineData("ESRI:102100", 3857)]
    [InlineData("Projection GEOGRAPHIC\nDatum NAD83\nUnits DD\nParameters", 4269)]
    [InlineData("Projection UTM\r\nZone 18\r\nDatum NAD83\r\nUnits METERS\r\n", 26_918)]
    public void Other_names_for_a_system_give_an_equal_one(string text, int epsg) =>
        Assert.Equal(Assert.IsType<CoordinateSystem>(CoordinateSystem.FromEpsg(epsg)), CoordinateSystem.Parse(text));

    [Theory]
    [InlineData(32_760, "+proj=tmerc +k=0.9996 +lon_0=177 +x_0=500000 +y_0=10000000")]
    [InlineData(3885, "+proj=tmerc +lon_0=31 +x_0=31500000")]
    [InlineData(2958, "+proj=tmerc +k=0.9996 +lon_0=-81 +x_0=500000 +datum=NAD83_CSRS")]
    [InlineData(6857, "+proj=tmerc +k=1.00001 +lat_0=44.33333333 +lon_0=-123.08333333 +x_0=50000 +to_meter=0.3048")]
    public void A_member_of_a_family_has_its_own_zone_datum_and_unit(int epsg, string text) =>
        Assert.Equal(Assert.IsType<CoordinateSystem>(CoordinateSystem.Parse(text)), CoordinateSystem.FromEpsg(epsg));

    [Fact]
    public void A_cone_with_one_parallel_touches_the_earth_there() =>
        Assert.Equal(
            Assert.IsType<CoordinateSystem>(CoordinateSystem.Parse("+proj=lcc +lat_0=45 +lat_1=45 +lat_2=45")),
            CoordinateSystem.Parse("+proj=lcc +lat_0=45 +lat_1=45")
        );

    [Fact]
    public void Every_code_of_the_table_is_read() =>
        Assert.Equal(3878, Enumerable.Range(0, 33_000).Count(code => EpsgCodes.Find(code) is not null));

    [Theory]
    [InlineData("23032")] // ED50
    [InlineData("27393")] // NGO 1948
    [InlineData("4267")] // NAD27
    [InlineData("2100")] // The Greek grid: GRS 80, but 300 m off.
    [InlineData("3413")] // Polar
    [InlineData("3375")] // An oblique Mercator whose map is turned.
    [InlineData("2053")] // Counts west and south.
    [InlineData("+proj=tmerc +lon_0=9 +ellps=intl")]
    [InlineData("+proj=lcc +lat_1=30 +lat_2=-30")]
    [InlineData("LOCAL_CS[\"site\"]")]
    [InlineData("PROJCS[\"cut off\",GEOGCS[")]
    [InlineData("")]
    public void What_is_not_understood_gives_no_system(string text) => Assert.Null(CoordinateSystem.Parse(text));

    [Theory]
    [InlineData("""DATUM["unknown",SPHEROID["GRS 1980",6378137,298.257222101]]""", true)]
    [InlineData("""DATUM["D_European_1950",SPHEROID["International_1924",6378388,297]]""", false)]
    [InlineData("""DATUM["D_GGRS_1987",SPHEROID["GRS_1980",6378137,298.257222101]]""", false)]
    [InlineData("""DATUM["own",SPHEROID["GRS 1980",6378137,298.257222101],TOWGS84[-48,55,52]]""", false)]
    public void Only_a_datum_close_to_WGS_84_is_understood(string datum, bool isUnderstood) =>
        Assert.Equal(
            isUnderstood ? CoordinateSystem.FromEpsg(25_832) : null,
            CoordinateSystem.FromWkt($"""PROJCS["a",GEOGCS["b",{datum},UNIT["Degree",0.0174532925199433]],{Utm32}]""")
        );

    [Theory]
    [InlineData(2948, new double[] { 1024, 1, 3072, 2948, 3076, 9001 })]
    [InlineData(4269, new double[] { 1024, 32_767, 2048, 4269, 2054, 9102 })]
    [InlineData(26_918, new double[] { 1024, 1, 2048, 4269, 3072, 32_767, 3074, 16_018, 3076, 9001 })]
    [InlineData(
        5070,
        new double[] { 2050, 6269, 3072, 32_767, 3075, 11, 3076, 9001, 3078, 29.5, 3079, 45.5, 3080, -96, 3081, 23 }
    )]
    [InlineData(0, new double[] { 1024, 1, 2048, 4230, 3072, 32_767, 3074, 16_032, 3076, 9001 })]
    [InlineData(0, new double[] { 1024, 1, 2048, 4269 })]
    [InlineData(0, new double[] { 1025, 1 })]
    public void GeoTIFF_keys_give_a_code_or_a_definition(int epsg, double[] keysAndValues) =>
        Assert.Equal(
            CoordinateSystem.FromEpsg(epsg),
            CoordinateSystem.FromGeoKeys(keysAndValues.Chunk(2).ToDictionary(pair => (int)pair[0], pair => pair[1]))
        );

    [Theory]
    [InlineData(25_833, 500_000, 2e7)]
    [InlineData(25_833, 1e9, 6e6)]
    [InlineData(5070, 1e8, 1e8)]
    [InlineData(3857, 3e7, 0)]
    [InlineData(4326, 500_000, 6e6)]
    public void A_point_off_the_map_is_not_on_earth(int epsg, double x, double y) =>
        Assert.False(CoordinateSystem.FromEpsg(epsg)?.ToLatLon(new(x, y)).IsOnEarth);

    private sealed record Reference(int Epsg, string[] Wkt, double[][] Points);
}
