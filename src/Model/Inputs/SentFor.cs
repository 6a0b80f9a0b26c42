namespace RiskPipeline.Model.Inputs;

/// <summary>
/// The faults that a row of a work list was sent out for, such as "blocked_inlet_pct=100@storm.csv". The work that
/// comes back on it cancels those even if they have no date, and no others.
/// </summary>
public static class SentFor
{
    private const char Separator = ';';

    /// <param name="faults">Each with the name of the file that holds it.</param>
    public static string Spell(IEnumerable<(Entry Fault, string File)> faults) =>
        string.Join(Separator, faults.Select(one => $"{Head(one.Fault)}{Plain(one.File)}").DefaultIfEmpty("none"));

    /// <param name="file">Null for the table that lists the culvert, which may be exported under a new name each night.</param>
    public static bool Names(string sentFor, Entry fault, string? file) =>
        sentFor
            .Split(Separator)
            .Any(item =>
                file is null
                    ? item.StartsWith(Head(fault), StringComparison.Ordinal)
                    : item == Head(fault) + Plain(file)
            );

    private static string Head(Entry fault) => $"{fault.Column.Name}={Plain(fault.Spell())}@";

    private static string Plain(string text) => text.Replace(Separator, ' ');
}
