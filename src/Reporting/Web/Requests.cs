using System.Globalization;
using Microsoft.AspNetCore.Http;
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

    /// <summary>A misspelt filter would otherwise pass for an answer to the question that was meant.</summary>
    public static void RefuseOthers(this IQueryCollection query, IReadOnlyList<string> known)
    {
        if (query.Keys.FirstOrDefault(key => !known.Contains(key)) is { } key)
        {
            throw new RefusalException(
                400,
                $"Unknown parameter '{key}'. Did you mean '{Spelling.Nearest(key, known).Name}'?"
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

    /// <summary>With a decimal point or a decimal comma.</summary>
    public static double? Number(this StringValues value, string name, Interval range, bool isWhole = false) =>
        value.Text() is { } text ? Parse(text, name, range, isWhole) : null;

    public static int? Whole(this IQueryCollection query, string name, int low, int high) =>
        (int?)query[name].Number(name, new(low, high), isWhole: true);

    /// <summary>The word's position among those allowed.</summary>
    public static int Choice(string word, string name, IReadOnlyList<string> words) =>
        words.ToList().IndexOf(word) is >= 0 and var index
            ? index
            : throw new RefusalException(
                400,
                new Phrase(
                    $"{name} must be one of {string.Join(", ", words)}.",
                    $"{name} må være en av {string.Join(", ", words)}."
                )
            );

    private static double Parse(string text, string name, Interval range, bool isWhole)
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

        throw new RefusalException(
            400,
            new Phrase(
                $"{name} must be a {(isWhole ? "whole " : "")}number from {range.Low} to {range.High}.",
                $"{name} må være et {(isWhole ? "helt " : "")}tall fra {range.Low} til {range.High}."
            )
        );
    }
}
