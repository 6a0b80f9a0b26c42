using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web;

/// <summary>Ends a request with an HTTP status and a sentence for the user.</summary>
/// <param name="key">The parameter at fault, which only the API names.</param>
internal sealed class RefusalException(int status, Phrase why, string? key = null)
    : Exception(key is null ? why.English : $"{key}: {why.English}")
{
    /// <param name="norwegian">Null for a cause that only programs meet.</param>
    public RefusalException(int status, string english, string? norwegian = null)
        : this(status, new Phrase(english, norwegian ?? english)) { }

    public int Status => status;

    public Phrase Why => why;
}
