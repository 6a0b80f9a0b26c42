using CsCheck;
using RiskPipeline.Ingest.Tests.Catchments;
using RiskPipeline.Ingest.Tests.Naacc;
using RiskPipeline.Ingest.Tests.Native;
using RiskPipeline.Ingest.Tests.Nvdb;
using RiskPipeline.Ingest.Tests.Rainfall;
using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Tests.Files;

public class MutationTests
{
    private const int Rounds = 60;

    private static readonly string[] Insertions =
    [
        "\"",
        ",",
        ";",
        "\n",
        "\0",
        "-",
        "1e308",
        "99999999999999999999",
        "NaN",
        "[",
        "{}",
        "null",
        "<a>",
        "&",
        "\\ud800",
        "Ø",
        "x",
        ".",
        " ",
        "٣",
    ];

    private static readonly Dictionary<string, Func<(string Name, byte[] Bytes)[]>> Samples = new([
        .. NvdbForms.Writers.Keys.Select(form => Sample(form, () => NvdbForms.Write(form, NvdbForms.Samples))),
        Sample("railway", () => RailwayTests.Table.Utf8()),
        Sample("GeoJSON", () => Containers.GeoJson(ContainerTests.Rows, (10, 63), (5, 60)).Utf8()),
        Sample("NAACC", () => NaaccTests.Survey.Utf8()),
        Sample("NVE", () => CatchmentTests.Table.Utf8()),
        Sample("condition", () => ConditionAndTrafficTests.Grades.Utf8()),
        Sample("traffic", () => ConditionAndTrafficTests.Traffic.Utf8()),
        Sample("IDF", () => IdfTests.Wide.Utf8()),
        Sample("Frost", () => IdfTests.Frost.Utf8()),
        Sample("zip", () => Containers.Zip(("a.csv", RailwayTests.Table.Utf8()))),
        new("shapefile", () => Containers.Shapes(ContainerTests.Rows, (5e5, 7e6), (6e5, 7e6))),
    ]);

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_damaged_file_is_read_soundly_or_refused(string name)
    {
        using var folder = new TempFolder();
        folder.Write("culverts.csv", "id,diameter_m,lat,lon\n1,1,63,10\n");
        var (parts, random) = (Samples[name](), new PCG(3, (ulong)name.Sum(letter => letter)));
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (index, part) in parts.Index())
            {
                File.WriteAllBytes(
                    folder[part.Name],
                    index == round % parts.Length ? Mutate(part.Bytes, random) : part.Bytes
                );
            }

            var error = await Record.ExceptionAsync(async () => AssertSound(await Reading.OfPaths(folder.Path)));

            Assert.True(error is null or UnusableInputException, $"round {round}: {error}");
        }
    }

    private static KeyValuePair<string, Func<(string, byte[])[]>> Sample(string name, Func<byte[]> write) =>
        new(name, () => [("export", write())]);

    private static void AssertSound(Reading reading)
    {
        Assert.Equal(reading.Culverts.Count, reading.Counts.Listed);
        Assert.Equal(
            reading
                .Sources.Where(source => !source.Format.StartsWith("rainfall", StringComparison.Ordinal))
                .Sum(source => source.Records),
            reading.Counts.Read + reading.Counts.Joined + reading.Counts.Unmatched
        );
        Assert.All(reading.Culverts.SelectMany(culvert => culvert.Entries.ToArray()), entry =>
            Assert.True(entry.Origin == Origin.Invalid || entry.Column.Possible.Contains(entry.Number))
        );
    }

    private static byte[] Mutate(byte[] original, PCG random)
    {
        var bytes = original.ToList();
        for (var edits = 1 + random.Next(3); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = (int)random.Next((uint)bytes.Count);
            var length = Math.Min(bytes.Count - at, 1 + (int)random.Next(20));
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[(at + length)..]],
                2 => [.. bytes[..(at + length)], .. bytes[at..]],
                3 or 4 => [.. bytes[..at], .. Insertions[random.Next((uint)Insertions.Length)].Utf8(), .. bytes[at..]],
                _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            };
        }

        return [.. bytes];
    }
}
