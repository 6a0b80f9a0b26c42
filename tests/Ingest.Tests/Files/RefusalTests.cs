using RiskPipeline.Ingest.Tests.Nvdb;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Files;

public class RefusalTests
{
    private static readonly InputSettings Tight = new()
    {
        MaxFileMb = 1,
        MaxUnzippedMb = 1,
        MaxFieldChars = 1000,
    };

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("id,diameter_m\n", "No culvert was found")]
    [InlineData("id,aadt\n,1\nNothing was found\n", "2 have no usable id")]
    [InlineData("name,size\nA,1\n", "no header with an id")]
    [InlineData("id,diameter_m,aadt\nA,1,5\nB,0.", "cut off")]
    [InlineData("id,route\nA,\"EV6\nB,EV6\n", "line 2 is never closed")]
    [InlineData("id,route\nA,\"EV6\nB,\"EV6\n", "stray quote in line 2")]
    [InlineData("id,diameter_m,note\nA,1.6,\"\nB,0.3,\"\nC,0.3,\n", "stray quote in line 2")]
    [InlineData("id,note,diameter_m\nA,\"Old mill,1.6\nB,,0.3\nC,was 12\",0.3\n", "stray quote in line 2")]
    [InlineData("{\"features\": [{\"properties\": {\"id\": 1}}", "cut off")]
    public async Task An_unusable_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, await Reading.Refusal(Reading.OfBytes(text.Utf8())));

    [Theory]
    [MemberData(nameof(NvdbForms.Names), MemberType = typeof(NvdbForms))]
    public async Task A_cut_off_export_fails_the_whole_folder(string form)
    {
        using var folder = new TempFolder();
        var bytes = NvdbForms.Write(form, NvdbForms.Samples);
        var cut = form.StartsWith("Vegkart", StringComparison.Ordinal)
            ? Array.LastIndexOf(bytes, (byte)'\n', bytes.Length - 3) + 20
            : bytes.Length * 3 / 4;
        folder.Write("a.csv", "id\nA\n");
        File.WriteAllBytes(folder["b"], bytes[..cut]);

        Assert.StartsWith("b cannot be read", await Reading.Refusal(Reading.OfPaths(folder.Path)));
    }

    [Fact]
    public async Task Each_limit_is_named_when_it_is_passed()
    {
        var large = ("id\n" + string.Concat(Enumerable.Repeat("A".PadRight(599) + "\n", 2000))).Utf8();
        (string Limit, byte[] Bytes)[] cases =
        [
            ("max_file_mb", large),
            ("max_unzipped_mb", Containers.Zip(("a.csv", large))),
            (
                "max_unzipped_mb",
                Containers.Zip(
                    ("a.zip", Containers.Zip(("a.csv", large[..600_000]))),
                    ("b.zip", Containers.Zip(("a.csv", large[..600_000])))
                )
            ),
            ("max_field_chars", $"id,route\nA,{new string('x', 1001)}\n".Utf8()),
            ("max_field_chars", $"id,route\nA,\"{new string('x', 500_000)}".Utf8()),
            (
                "max_field_chars",
                Containers
                    .GeoJson(
                        [
                            ["id"],
                            [new string('x', 1001)],
                        ],
                        (1, 1)
                    )
                    .Utf8()
            ),
            (
                "max_field_chars",
                $"<a><StikkrenneKulvert><navn>{new string('x', 1001)}</navn></StikkrenneKulvert></a>".Utf8()
            ),
            ("max_nesting", ("{\"features\": " + new string('[', 100)).Utf8()),
            ("max_nesting", ("<StikkrenneKulvert>" + string.Concat(Enumerable.Repeat("<a>", 100))).Utf8()),
            (
                "nest more than",
                Enumerable.Range(0, 4).Aggregate("id\nA\n".Utf8(), (inner, _) => Containers.Zip(("a", inner)))
            ),
        ];
        foreach (var (limit, bytes) in cases)
        {
            Assert.Contains(limit, await Reading.Refusal(Reading.OfBytes(bytes, Tight)));
        }
    }

    [Fact]
    public async Task An_external_entity_is_never_resolved()
    {
        using var folder = new TempFolder();
        var entity = new Uri(folder.Write("private.txt", "4711"));

        var message = await Reading.Refusal(
            Reading.OfBytes(
                $"<!DOCTYPE a [<!ENTITY e SYSTEM '{entity}'>]><a><StikkrenneKulvert><lokalId>&e;</lokalId></StikkrenneKulvert></a>".Utf8()
            )
        );

        Assert.Contains("DTD", message);
    }
}
