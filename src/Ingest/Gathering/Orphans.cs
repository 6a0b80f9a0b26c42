using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>
/// NVDB's condition records that name no culvert. Most belong to signs, manholes and the like. In GML none names its
/// parent: the culvert names the record.
/// </summary>
internal sealed class Orphans
{
    private const string Prefix = "condition record ";

    private readonly Dictionary<string, string> parents = [];
    private readonly List<Provenance> unclaimed = [];

    /// <summary>What stands for the culvert's id until the parent is known.</summary>
    public static string KeyOf(string recordId) => Prefix + recordId;

    public void Link(string recordId, string culvertId) => parents[recordId] = culvertId;

    /// <summary>Empty where no culvert has named the record.</summary>
    public string ParentOf(string key) => parents.GetValueOrDefault(key[Prefix.Length..], "");

    public void Add(Provenance from) => unclaimed.Add(from);

    public void Account(Intake intake)
    {
        intake.Tally.Unmatched += unclaimed.Count;
        foreach (var ofFile in unclaimed.GroupBy(from => from.Source).OrderBy(ofFile => ofFile.Key))
        {
            var count = ofFile.Count();
            var others =
                count > 1
                    ? Say(
                        $". So do {count - 1} more, which may belong to other kinds of object",
                        $". Det samme gjelder {count - 1} til, som kan høre til andre objekttyper"
                    )
                    : Verbatim("");
            var message = Say(
                $"the condition record names no culvert as its parent, and matches no culvert{others}",
                $"tilstandsregistreringen har ingen stikkrenne som morobjekt, og kan ikke kobles til noen{others}"
            );
            intake.Report(ofFile.MinBy(from => from.Row), null, null, Severity.Warning, message);
        }
    }
}
