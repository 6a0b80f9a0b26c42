using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web;

/// <summary>Ends a request with an HTTP status and a sentence for the user.</summary>
internal sealed class RefusalException(int status, Phrase why) : Exception(why.English)
{
    /// <summary>For a cause that is worded in English only.</summary>
    public RefusalException(int status, string why)
        : this(status, new Phrase(why, why)) { }

    public int Status => status;

    public Phrase Why => why;
}
