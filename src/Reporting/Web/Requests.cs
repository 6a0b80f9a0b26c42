using System.Globalization;
using Microsoft.Extensions.Primitives;
using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web;

/// <summary>
/// Reads the values of queries and forms. An empty value is none, and an unreadable one is refused by name.
/// </summary>
internal static class Requests
{
    public static bool IsApi(this HttpRequest request) => request.Path.StartsWithSegments("/api");

    /// <summary>To the front page, unless the path is one of this site.</summary>
    public static IResult RedirectWithin(string? path) =>
        Results.Redirect(
            path is ['/', not ('/' or '\\'), ..] && !path.AsSpan().ContainsAnyExceptInRange('!', '~') ? path : "/"
        );

    /// <summary>A misspelt filter would otherwise pass for an answer to the question that was meant.</summary>
    public static void RefuseOthers(this IQueryCollection query, IReadOnlyList<string> known)
    {
        if (query.Keys.FirstOrDefault(key => !known.Contains(key)) is { } key)
        {
            var meant = Spelling.Nearest(key, known).Name;
            throw new RefusalException(
                400,
                $"Unknown parameter '{key}'. Did you mean '{meant}'?",
                $"Adressen har en ukjent del, «{key}»."
            );
        }
    }

    public static async Task<IFormCollection> FormAsync(this HttpRequest request)
    {
        try
        {
            return request.HasFormContentType
                ? await request.ReadFormAsync()
                : throw new RefusalException(415, "This address takes a form. Programs use /api.");
        }
        catch (InvalidDataException)
        {
            throw new RefusalException(400, "The form is unreadable.");
        }
    }

    public static string? Text(this StringValues value) => value is [.., { Length: > 0 } last] ? last : null;

    public static string? Trimmed(this StringValues value) =>
        value.Text()?.Trim() is { Length: > 0 } text ? text : null;

    public static int? Whole(this IQueryCollection query, string key, int low, int high) =>
        query[key].Text() is { } text ? (int)Number(text, key, new(key, key), new(low, high), isWhole: true) : null;

    /// <summary>The word's position among those allowed.</summary>
    public static int Choice(string word, string name, IReadOnlyList<string> words) =>
        words.ToList().IndexOf(word) is >= 0 and var index
            ? index
            : throw new RefusalException(
                400,
                $"{name} must be one of {string.Join(", ", words)}.",
                $"{name} må være en av {string.Join(", ", words)}."
            );

    /// <summary>With a decimal point or a decimal comma.</summary>
    /// <param name="name">What a page calls it. The API adds the key.</param>
    public static double Number(string text, string key, Phrase name, Interval range, bool isWhole = false)
    {
        var isNumber = double.TryParse(
            text.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (isNumber && range.Contains(number) && (!isWhole || double.IsInteger(number)))
        {
            return number;
        }

        var kind = isWhole ? new Phrase("whole number", "helt tall") : new("number", "tall");
        var why = Phrases.Say(
            $"{name} must be a {kind} from {range.Low:0.#########} to {range.High:0.#########}.",
            $"{name} må være et {kind} fra {range.Low:0.#########} til {range.High:0.#########}."
        );
        throw new RefusalException(400, why, name.English == key ? null : key);
    }
}
