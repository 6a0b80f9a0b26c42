using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Joining;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Native;

/// <summary>The native table, a railway table, or any table that a mapping adapts.</summary>
internal sealed class NativeFormat : ITableFormat
{
    // One each from the list, the bridges' results and a storm's.
    private const string ResultHeadings = "capacity_flood_m3s|return_period_soffit_yr|chance_of_ponding";

    private static readonly Column[] Place = [Route, ChainageKm, CoreColumns.Network, Region, .. Positions.AllColumns];

    public int Score(HeadedTable table)
    {
        var columns = TablePlan.ColumnsOf(table).ToList();
        var hasOutlets = columns.Contains(FloodColumns.AreaKm2) && RowIds.HasPosition(table, columns);
        return IdColumn.IsIn(table) || hasOutlets || RowIds.CanBeMade(table, columns) ? 1 + columns.Count : 0;
    }

    // Results hold assumed values as if they were recorded.
    public Phrase? Refusal(HeadedTable table) =>
        table.IndexOf(ResultHeadings) >= 0 || (table.IndexOf("severity") >= 0 && table.IndexOf("message") >= 0)
            ? new Phrase(
                "it is a result of this program, not an input",
                "filen er et resultat fra dette programmet, ikke inndata"
            )
            : null;

    public void Read(HeadedTable table, Source source)
    {
        var draft = source.Draft;
        var plan = new TablePlan(table);
        plan.Notes.AddRange(Mappings.Misses(table));
        var ids = RowIds.For(table, plan);
        var attributes = new AttributeCells(table);
        plan.MarkAs("id", ids.Indexes);
        plan.MarkAs(FloodColumns.Attributes.Name, attributes.Indexes);

        var isRail = plan.IndexOf(ChainageKm) >= 0 && table.IndexOf(Headings.RailLine) >= 0;
        var role = RoleOf(plan);
        var filter = new RowFilter(table);
        if (role >= Role.Listing)
        {
            filter.HeedWords(plan);
        }

        plan.MarkAs("(exclusion)", filter.Indexes);
        var facts = new RowFacts
        {
            Role = role,
            IsCatchment = role == Role.Addition && plan.HasPosition && plan.Columns.Contains(FloodColumns.AreaKm2),
        };
        source.Format = $"{(isRail ? "railway" : "native")} table, {table.Raw.Container}";
        Describe(plan, source);

        // A total or a note stands where the id would, or else where the route would.
        var labelIndex = ids.Indexes is [var first, ..] ? first : plan.IndexOf(Route);
        foreach (var row in table.Records())
        {
            var id = ids.Of(row);
            if (UserText.IsUnknown(id) && IsUnfilled(row, plan, table))
            {
                continue;
            }

            source.Begin(row.Number, id);
            if (!table.IsShifted(row) && filter.CauseOf(row) is { } cause)
            {
                source.LeaveOut(role, cause);
                continue;
            }

            if (draft.Id.Length == 0 && !facts.IsCatchment)
            {
                source.Reject(role, new Phrase("the row has no usable id", "raden har ingen brukbar id"));
                continue;
            }

            if (draft.Id.Length > 0 && labelIndex >= 0 && table.IsFooter(row, row[labelIndex].ToString()))
            {
                source.Reject(role, HeadedTable.FooterCause);
                continue;
            }

            ReadCells(row, table, plan, source);
            attributes.Read(row, draft);
            if (isRail && !draft.Mentions(CoreColumns.Network))
            {
                draft.Set(CoreColumns.Network, (int)Model.Inputs.Network.Rail, Origin.Derived);
            }

            source.Submit(facts);
        }
    }

    private static void ReadCells(Rows row, HeadedTable table, TablePlan plan, Source source)
    {
        if (table.IsShifted(row))
        {
            Spoil(row, table, plan, source.Draft);
        }
        else
        {
            plan.Read(row, source.Draft, source.Locator);
        }

        if (table.Delimiter is not null && row.Count < table.Headers.Length && table.Headers[row.Count].Length > 0)
        {
            source.Draft.Warn(
                null,
                $"the row has {row.Count} cells and the header "
                    + $"{table.Headers.Length}; the last ones were taken as empty",
                $"raden har {row.Count} celler og overskriftsraden "
                    + $"{table.Headers.Length}; de siste ble regnet som tomme"
            );
        }
    }

    /// <summary>A row of a form that nobody filled in holds only what its formulas give for nothing.</summary>
    private static bool IsUnfilled(Rows row, TablePlan plan, HeadedTable table)
    {
        if (table.Raw.IsLayer)
        {
            return false;
        }

        for (var i = 0; i < row.Count; i++)
        {
            var isZero =
                Numeral.TryRead(row[i], out var numeral)
                && numeral.Value == 0
                && row[i][numeral.Length..].Trim(" %").IsEmpty;
            var isUnused = i >= table.Headers.Length || plan.UseAt(i).Column is null or "(ignored)";
            var isIdle = row[i] is ['#', ..] or "-" || UserText.Fold(row[i]) is "false" or "usann";
            if (!row[i].IsEmpty && !isZero && !(isUnused && isIdle))
            {
                return false;
            }
        }

        return true;
    }

    private static Role RoleOf(TablePlan plan)
    {
        if (plan.HasOpening)
        {
            return Role.Culvert;
        }

        var saysOnlyWhatIsThere = !plan
            .Columns.Except([.. Place, .. BarrelMerger.BarrelColumns, CoverM, BridgeColumns.Kind])
            .Any();
        var hasPlace = plan.HasPosition || plan.Columns.Intersect(Place).Any();
        return saysOnlyWhatIsThere && (hasPlace || plan.Uses.Count() == 1) ? Role.Listing : Role.Addition;
    }

    private static void Describe(TablePlan plan, Source source)
    {
        source.Columns.AddRange(plan.Uses);
        source.ReportUnused();
        plan.Notes.ForEach(note => source.Draft.WarnOnce(null, note));
        var absent = Columns.All.Except(plan.Columns).Select(column => column.Name).DefaultIfEmpty("").ToList();
        foreach (var (header, _, _) in plan.Uses.Where(use => use is { Column: null, Header.Length: > 5 and < 50 }))
        {
            var nearest = Spelling.Nearest(header.ToLowerInvariant(), absent);
            if (nearest.Edits <= 2 && Columns.ByName(nearest.Name) is { } meant)
            {
                var name = InputWords.Name(meant);
                source.Draft.WarnOnce(
                    meant,
                    $"the heading '{header}' is not used; did you mean the column for {name}?",
                    $"overskriften «{header}» brukes ikke; mente du kolonnen for {name}?"
                );
            }
        }

        foreach (var use in plan.Guesses)
        {
            source.Draft.WarnOnce(
                Columns.ByName(use.Column!),
                $"the heading '{use.Header}' gives no unit, and was read as {use.Unit}",
                $"overskriften «{use.Header}» oppgir ingen enhet, og ble lest som {use.Unit}"
            );
        }
    }

    private static void Spoil(Rows row, HeadedTable table, TablePlan plan, Draft draft)
    {
        var message = Say(
            $"the row has {row.Count} cells and the header {table.Headers.Length}, so "
                + $"its values may be in the wrong columns. Put quotes around any value that "
                + $"holds '{table.Delimiter.GetValueOrDefault()}'",
            $"raden har {row.Count} celler og overskriftsraden {table.Headers.Length}, så "
                + $"verdiene kan ha havnet i feil kolonner. Sett anførselstegn rundt verdier som "
                + $"inneholder «{table.Delimiter.GetValueOrDefault()}»"
        );
        draft.Report(Severity.Error, null, message);
        foreach (var column in plan.Columns)
        {
            draft.Spoil(column, row[plan.IndexOf(column)]);
        }
    }
}
