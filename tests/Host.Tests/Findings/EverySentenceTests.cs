using Mono.Cecil;
using Mono.Cecil.Cil;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Host.Tests.Findings;

/// <summary>
/// Reads the compiled code of the projects that make findings, and so meets every sentence, also those that no test
/// input brings out.
/// </summary>
public class EverySentenceTests
{
    private static readonly List<Call> Calls = CallsIn("Ingest", "Terrain", "Compute");

    [Fact]
    public void No_finding_is_made_or_changed_in_one_language()
    {
        var onFindings = Calls.FindAll(call => call.Type == nameof(Finding));

        Assert.Contains(onFindings, call => call.Method == nameof(Finding.Of));
        Assert.DoesNotContain(onFindings, call => call.Method is ".ctor" or "set_Message" or "set_NorwegianMessage");
    }

    // A phrase that is put together from strings would have a decimal point in Norwegian, and escape the tests below.
    [Fact]
    public void A_phrase_is_two_different_literals_unless_Say_makes_it() =>
        Assert.All(Calls.Where(call => call.MakesPhrase), call =>
        {
            Assert.NotNull(call.Literal(2));
            Assert.NotNull(call.Literal(1));
            Assert.NotEqual(call.Literal(2), call.Literal(1));
        });

    [Fact]
    public void No_Norwegian_text_has_an_English_word()
    {
        var texts = Texts(Language.Nb);

        Assert.InRange(texts.Count, 200, int.MaxValue);
        Assert.All(texts, text => Assert.Empty(Wording.EnglishIn(text)));
    }

    [Theory]
    [InlineData(Language.En)]
    [InlineData(Language.Nb)]
    public void No_text_has_a_columns_code(Language language)
    {
        var texts = Texts(language);

        Assert.InRange(texts.Count, 200, int.MaxValue);
        Assert.All(texts, text => Assert.Empty(Wording.CodesIn(text)));
    }

    [Fact]
    public void No_columns_code_and_no_fixed_text_is_put_into_a_sentence_as_a_value()
    {
        var values = Calls.FindAll(call => call.TakesValue);

        Assert.NotEmpty(values);
        Assert.DoesNotContain(values, call =>
            call.Argument?.Operand
                is MethodReference { DeclaringType.Name: "Column" or "Entry", Name: "get_Name" or "Spell" }
        );
        Assert.DoesNotContain(values, call => call.Argument?.Operand is string text && text.Any(char.IsLetter));
    }

    [Fact]
    public void No_phrase_is_printed_as_a_record() =>
        Assert.DoesNotContain(Calls, call =>
            call.Instruction.Operand
                is GenericInstanceMethod { Name: "AppendFormatted" or "Join", GenericArguments: [var printed] }
            && printed.FullName.Contains(typeof(Phrase).FullName!, StringComparison.Ordinal)
        );

    private static List<string> Texts(Language language)
    {
        var half = language == Language.Nb ? nameof(InNorwegian) : nameof(InEnglish);
        var whole = Calls.Where(call => call.MakesPhrase).Select(call => call.Literal(language == Language.Nb ? 1 : 2));
        var pieces = Calls
            .Where(call => call.Method == "AppendLiteral" && call.Half == half)
            .Select(call => call.Literal(1));
        return [.. whole.Concat(pieces).OfType<string>()];
    }

    private static List<Call> CallsIn(params string[] projects)
    {
        List<Call> calls = [];
        foreach (var project in projects)
        {
            using var module = ModuleDefinition.ReadModule(
                Path.Combine(AppContext.BaseDirectory, $"RiskPipeline.{project}.dll")
            );
            calls.AddRange(
                from type in module.GetTypes()
                from method in type.Methods
                where method.HasBody
                from instruction in method.Body.Instructions
                where instruction.Operand is MethodReference
                select new Call($"{type.Name}.{method.Name}", instruction)
            );
        }

        return calls;
    }

    private sealed record Call(string Caller, Instruction Instruction)
    {
        public string Type => Target.DeclaringType.Name;

        public string Method => Target.Name;

        /// <summary>The language of the half that it appends to, if it does.</summary>
        public string? Half => (Target.DeclaringType as GenericInstanceType)?.GenericArguments[0].Name;

        /// <summary>A draft takes the two halves itself, so there its callers are judged.</summary>
        public bool MakesPhrase =>
            Type == "Draft"
                ? Method is "Warn" or "WarnOnce" or "Invalid"
                    && Target.Parameters[^1].ParameterType.Name == nameof(String)
                : Type == nameof(Phrase)
                    && Method == ".ctor"
                    && Caller is not ("Draft.Warn" or "Draft.WarnOnce" or "Draft.Invalid");

        public bool TakesValue =>
            Method == nameof(Phrases.Verbatim)
            || (Method == "AppendFormatted" && Half is nameof(InEnglish) or nameof(InNorwegian));

        /// <summary>What gave the last argument, before any conversion of a string to a span.</summary>
        public Instruction? Argument =>
            Instruction.Previous.Operand is MethodReference { Name: "op_Implicit" or "AsSpan" }
                ? Instruction.Previous.Previous
                : Instruction.Previous;

        private MethodReference Target => (MethodReference)Instruction.Operand;

        /// <param name="fromEnd">1 for the last argument, and 2 for the one before.</param>
        public string? Literal(int fromEnd) =>
            (fromEnd == 1 ? Instruction.Previous : Instruction.Previous.Previous).Operand as string;

        public override string ToString() => $"{Type}.{Method} in {Caller}";
    }
}
