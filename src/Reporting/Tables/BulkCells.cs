using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Reporting.Tables;

internal static class BulkCells
{
    public static void Write(this BulkWriter rows, CellKind kind, TableCell cell)
    {
        switch (kind)
        {
            case CellKind.Text:
                rows.Write(cell.Text);
                break;
            case CellKind.Whole:
                rows.Write((long?)cell.Number);
                break;
            default:
                rows.Write(cell.Number);
                break;
        }
    }
}
