using System.IO.Enumeration;
using RiskPipeline.Contracts;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Joining;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Engineering.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Native;

/// <summary>The native table, a railway table, or any table that a mapping adapts.</summary>
internal sealed class NativeFormat : ITableFormat
{
    private static readonly Column[] Place = [Route, ChainageKm, Network, Region, .. Positions.AllColumns];

    public static List<TableMapping> MappingsOf(HeadedTable table, InputSettings settings) =>
        [
            .. settings.Mappings.Where(mapping =>
                new[] { table.Raw.Name, table.Raw.Name.Split('#')[0] }.Any(name =>
                    FileSystemName.MatchesSimpleExpression(mapping.Files, name)
                    || FileSystemName.MatchesSimpleExpression(mapping.Files, Path.GetFileName(name))
                )
            ),
        ];

    public int Score(HeadedTable table, InputSettings settings)
    {
        var mappings = MappingsOf(table, settings);
        var columns = TablePlan.ColumnsOf(table.Headers, mappings).ToList();
        var isKnown =
            TablePlan.IdIndexOf(table.Headers, mappings) >= 0
            || (
                columns.Contains(Route)
                && columns.Contains(ChainageKm)
                && (columns.Count > 2 || table.IndexOf(Headings.RailLine) >= 0)
            )
            || (
                columns.Contains(FloodColumns.AreaKm2)
                && (columns.Intersect(Positions.AllColumns).Any() || table.IndexOf("geometry|wkt|x") >= 0)
            );
        return isKnown ? 1 + columns.Count : 0;
    }

    // Results hold assumed values as if they were recorded.
    public string? Refusal(HeadedTable table) =>
        table.IndexOf("capacity_flood_m3s") >= 0 || (table.IndexOf("severity") >= 0 && table.IndexOf("message") >= 0)
            ? "it is a result of this program, not an input"
            : null;

    public void Read(HeadedTable table, Source source)
    {
        var settings = source.Intake.Settings;
        var plan = new TablePlan(table.Headers, MappingsOf(table, settings), new Habits(settings.DecimalMark, table));
        var (routeIndex, kmIndex, draft) = (plan.IndexOf(Route), plan.IndexOf(ChainageKm), source.Draft);
        var isRail = kmIndex >= 0 && table.IndexOf(Headings.RailLine) >= 0;
        var role = RoleOf(plan);
        var facts = new RowFacts
        {
            Role = role,
            IsCatchment = role == Role.Addition && plan.HasPosition && plan.Columns.Contains(FloodColumns.AreaKm2),
        };
        source.Format = $"{(isRail ? "railway" : "native")} table, {table.Raw.Container}";
        Describe(plan, source);
        foreach (var row in table.Records())
        {
            source.Begin(
                row.Number,
                plan.IdIndex >= 0 ? row[plan.IdIndex] : IdFromPlace(row[routeIndex], row[kmIndex])
            );
            if (
                draft.Id.Length == 0
                    ? !facts.IsCatchment
                    : table.IsFooter(row, plan.IdIndex >= 0 ? draft.Id : row[routeIndex].ToString())
            )
            {
                source.Reject(role, draft.Id.Length == 0 ? "the row has no usable id" : HeadedTable.FooterCause);
                continue;
            }

            if (table.IsShifted(row))
            {
                Spoil(row, table, plan, draft);
            }
            else
            {
                plan.Read(row, draft, table.Raw.Epsg);
            }

            if (table.Delimiter is not null && row.Count < table.Headers.Length && table.Headers[row.Count].Length > 0)
            {
                draft.Warn(
                    null,
                    $"the row has {row.Count} cells and the header {table.Headers.Length}; the last ones were taken as empty"
                );
            }

            if (isRail && !draft.Mentions(Network))
            {
                draft.Set(Network, (int)Engineering.Culverts.Network.Rail, Origin.Derived);
            }

            if (facts.IsCatchment && table.Raw.HasFeatureIds)
            {
                source.PreferOutlet();
            }

            source.Submit(facts);
        }
    }

    private static Role RoleOf(TablePlan plan) =>
        plan.HasOpening ? Role.Culvert
        : !plan.Columns.Except([.. Place, .. Barrelling.BarrelColumns, CoverM]).Any()
        && (plan.HasPosition || plan.Columns.Intersect(Place).Any() || plan.Uses.Count() == 1)
            ? Role.Listing
        : Role.Addition;

    private static void Describe(TablePlan plan, Source source)
    {
        source.Columns.AddRange(plan.Uses);
        source.ReportUnused();
        plan.Notes.ForEach(note => source.Draft.WarnOnce(null, note));
        var absent = Columns.All.Except(plan.Columns).Select(column => column.Name).DefaultIfEmpty("").ToList();
        foreach (
            var header in plan
                .Uses.Where(use => use is { Column: null, Header.Length: > 5 and < 50 })
                .Select(use => use.Header)
        )
        {
            if (Spelling.Nearest(header.ToLowerInvariant(), absent) is { Edits: <= 2 } nearest)
            {
                source.Draft.WarnOnce(null, $"the heading '{header}' is not used; did you mean {nearest.Name}?");
            }
        }

        foreach (
            var use in plan.Uses.Where(use =>
                use.Unit is "km² (assumed)" or "m³/s (assumed)" or "h (assumed)" or "% (assumed)" or "m² (assumed)"
            )
        )
        {
            source.Draft.WarnOnce(
                Columns.ByName(use.Column!),
                $"the heading '{use.Header}' gives no unit, and was read as {use.Unit}"
            );
        }
    }

    /// <summary>A table with no ids names its culverts by line and kilometre, however the kilometre is spelt.</summary>
    private static string IdFromPlace(ReadOnlySpan<char> route, ReadOnlySpan<char> km) =>
        Words.IsUnknown(route) || Words.IsUnknown(km) ? ""
        : Numeral.Parse(km) is { } number ? FormattableString.Invariant($"{route.ToString()} km {number:0.000###}")
        : $"{route} km {km}";

    private static void Spoil(Rows row, HeadedTable table, TablePlan plan, Draft draft)
    {
        draft.Report(
            Severity.Error,
            null,
            $"the row has {row.Count} cells and the header {table.Headers.Length}, so its values may be in the wrong columns. "
                + $"Put quotes around any value that holds '{table.Delimiter}'"
        );
        foreach (var column in plan.Columns)
        {
            draft.Spoil(column, row[plan.IndexOf(column)]);
        }
    }
}
