using System.Reflection;
using System.Runtime.CompilerServices;
using RiskPipeline.Model.Results;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Tests;

public class StoredResultsTests
{
    private static readonly double[] AwkwardNumbers =
    [
        0,
        -0.0,
        1,
        123,
        124,
        255,
        69.549204,
        -2147.483647,
        9_999_999.7,
        1e-300,
        -1,
        0.1,
        1e300,
        double.PositiveInfinity,
    ];

    /// <summary>Members are found by reflection, so one that is added to the domain and not stored fails here.</summary>
    [Fact]
    public void Every_member_of_an_assessment_comes_back_exactly()
    {
        var random = new Random(1);
        var writer = new ByteWriter();
        for (var trial = 0; trial < 200; trial++)
        {
            var assessment = (Assessment)Make(typeof(Assessment), random);
            writer.Clear();
            StoredResults.Write(assessment, writer, rounds: false);

            Assert.Equal(Describe(assessment, ""), Describe(StoredResults.Read(writer.Written.ToArray()), ""));
        }
    }

    [Fact]
    public void A_large_run_keeps_seven_digits_of_a_figure_and_all_of_what_was_recorded()
    {
        var random = new Random(2);
        var writer = new ByteWriter();
        for (var trial = 0; trial < 200; trial++)
        {
            var made = (Assessment)Make(typeof(Assessment), random);
            var assessment = made with { Core = made.Core with { DesignFloodM3s = -12.3456789 } };
            writer.Clear();
            var returned = StoredResults.Write(assessment, writer);

            var stored = StoredResults.Read(writer.Written.ToArray());

            Assert.Equal(Describe(stored, ""), Describe(returned, ""));
            Assert.Equal(-12.34568, stored.Core.DesignFloodM3s);
            Assert.Equal(assessment.Site, stored.Site);
            Assert.Equal(assessment.Assumed, stored.Assumed);
            Assert.Equal(assessment.Caveats, stored.Caveats);
        }
    }

    private static IEnumerable<PropertyInfo> MembersOf(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(member => member.CanWrite);

    private static object Make(Type type, Random random) =>
        type switch
        {
            { IsEnum: true } => Enum.ToObject(
                type,
                random.Next(Enum.GetUnderlyingType(type) == typeof(byte) ? 256 : 1 << 30)
            ),
            { IsArray: true } => MakeArray(type.GetElementType()!, random),
            _ when type == typeof(string) => new string('å', random.Next(200)),
            _ when type == typeof(double) => random.Next(2) == 0
                ? random.NextDouble()
                : random.GetItems(AwkwardNumbers, 1)[0],
            _ when type == typeof(float) => random.NextSingle(),
            _ when type == typeof(bool) => random.Next(2) == 0,
            { IsPrimitive: true } => Convert.ChangeType(random.Next(256), type, null),
            _ => MakeRecord(type, random),
        };

    private static Array MakeArray(Type element, Random random)
    {
        var array = Array.CreateInstance(element, random.Next(3));
        for (var i = 0; i < array.Length; i++)
        {
            array.SetValue(Make(Nullable.GetUnderlyingType(element) ?? element, random), i);
        }

        return array;
    }

    private static object MakeRecord(Type type, Random random)
    {
        var record = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var member in MembersOf(type))
        {
            var isNull =
                new NullabilityInfoContext().Create(member).ReadState == NullabilityState.Nullable
                && random.Next(4) == 0;
            member.SetValue(
                record,
                isNull ? null : Make(Nullable.GetUnderlyingType(member.PropertyType) ?? member.PropertyType, random)
            );
        }

        return record;
    }

    private static IEnumerable<string> Describe(object? value, string path) =>
        value switch
        {
            null or IConvertible => [$"{path} = {value ?? "null"}"],
            Array array => array.Cast<object?>().SelectMany((item, index) => Describe(item, $"{path}[{index}]")),
            _ => MembersOf(value.GetType())
                .SelectMany(member => Describe(member.GetValue(value), $"{path}.{member.Name}")),
        };
}
