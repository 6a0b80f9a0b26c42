using System.Globalization;
using System.Runtime.CompilerServices;

namespace RiskPipeline.Model.Phrasing;

/// <summary>Names a language in a type, so that a parameter's type can tell it to an interpolated string.</summary>
public interface IInLanguage
{
    static abstract Language Language { get; }
}

public readonly struct InEnglish : IInLanguage
{
    public static Language Language => Language.En;
}

public readonly struct InNorwegian : IInLanguage
{
    public static Language Language => Language.Nb;
}

/// <summary>
/// One half of <see cref="Phrases.Say"/>. It takes no arbitrary object, so that a column or an enum cannot slip into a
/// sentence under its code.
/// </summary>
[InterpolatedStringHandler]
public ref struct PhraseText<T>(int literalLength, int formattedCount)
    where T : IInLanguage
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted(scoped ReadOnlySpan<char> value) => text.AppendFormatted(value);

    public void AppendFormatted(Phrase value) => text.AppendFormatted(value.In(T.Language));

    public void AppendFormatted(char value) => text.AppendFormatted(value);

    public void AppendFormatted(long value) => text.AppendFormatted(value);

    public void AppendFormatted(DateOnly value) => text.AppendFormatted(value, "O");

    public void AppendFormatted(double value, string? format = null)
    {
        var spelt = value.ToString(format, CultureInfo.InvariantCulture);
        text.AppendFormatted(T.Language == Language.Nb ? spelt.Replace('.', ',') : spelt);
    }

    public string Finish() => text.ToStringAndClear();
}
