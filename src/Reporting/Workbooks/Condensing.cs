using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>
/// A national workbook has sixty million figures, and digits hardly compress. So it keeps fewer than the CSV files, but
/// still more than the methods can vouch for. It also stores each of the list's texts once.
/// </summary>
internal static class Condensing
{
    public const int FromCulverts = 100_000;

    /// <summary>Enough to tell a return period of 199.6 years from the accepted 200.</summary>
    public const int ListDigits = 4;

    public const int DetailDigits = 3;

    /// <summary>Null for a table that does not grow with the list.</summary>
    public static int? DigitsOf(ITable table)
    {
        if (!table.FollowsList)
        {
            return null;
        }

        return ReferenceEquals(table, PriorityTable.Table) ? ListDigits : DetailDigits;
    }
}
