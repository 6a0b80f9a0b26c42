using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web;

/// <summary>Ends a request with an HTTP status and a sentence for the user.</summary>
/// <param name="key">The parameter at fault, which only the API names.</param>
internal sealed class RefusalException(int status, Phrase why, string? key = null)
    : Exception(key is null ? why.English : $"{key}: {why.English}")
{
    /// <summary>For a cause that is worded in English only.</summary>
    public RefusalException(int status, string why)
        : this(status, new Phrase(why, why)) { }

    public int Status => status;

    public Phrase Why => why;
}
