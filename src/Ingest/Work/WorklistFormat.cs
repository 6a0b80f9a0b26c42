using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Worklists;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.WorkColumns;

namespace RiskPipeline.Ingest.Work;

/// <summary>
/// A work list that has come back from a crew. What the program printed there never returns as a record,
/// but for the work that the crew says it did as ordered.
/// </summary>
internal sealed class WorklistFormat : ITableFormat
{
    public const string Name = "work list";

    public int Score(HeadedTable table)
    {
        Phrase[] telling = [WorklistForm.Id, WorklistForm.Date, WorklistForm.Blockage];
        return telling.All(heading => IndexOf(table, heading) >= 0) ? 2 * ITableFormat.Certain : 0;
    }

    public void Read(HeadedTable table, Source source)
    {
        source.Format = $"{Name}, {table.Raw.Container}";
        var fields = FieldsOf(table);
        var idIndex = source.Use(IndexOf(table, WorklistForm.Id), "id");
        var sentForIndex = IndexOf(table, WorklistForm.SentFor);
        var orderedIndex = IndexOf(table, WorklistForm.Ordered);
        var predictedIndex = IndexOf(table, WorklistForm.Predicted);
        var unlisted = predictedIndex < 0 ? "" : UnlistedPrediction(table);
        fields.ForEach(field => source.Use(field.Index, field.Reader.Column.Name));
        for (var index = 0; index < table.Headers.Length; index++)
        {
            source.Use(index, "(ignored)");
        }

        source.Describe(table);
        foreach (var row in table.Records())
        {
            var filled = fields.FindAll(field => !row[field.Index].IsEmpty);
            if (filled.Count == 0)
            {
                continue;
            }

            source.Begin(row.Number, row[idIndex]);
            if (filled.TrueForAll(field => field.Reader.Column == Inspected))
            {
                source.LeaveUnmatched(
                    new Phrase(
                        "the row records no work, finding or note, and changes nothing",
                        "raden har verken utført arbeid, funn eller merknad, og endrer ingenting"
                    )
                );
                continue;
            }

            filled.ForEach(field => field.Reader.ReadAt(row, field.Index, source.Draft));
            DateTheVisit(source.Draft);
            if (!row[sentForIndex].IsEmpty)
            {
                source.Draft.Set(WorkColumns.SentFor, row[sentForIndex].ToString());
            }

            var doneWork = source.Draft.Has(WorkDate) ? source.Draft.Number(WorkDone) : null;
            if (OrderedWork.Parse(row[orderedIndex].ToString()) is { } order && doneWork == (int)order.Work)
            {
                AddOrdered(order, source.Draft);
            }

            AddOutcome(row[predictedIndex].IsEmpty ? unlisted : row[predictedIndex].ToString(), source.Draft);
            source.Submit(new RowFacts { Role = Role.Attachment });
        }
    }

    /// <summary>What a crew has written in each row, with its culvert.</summary>
    public static IEnumerable<string> FilledRows(HeadedTable table)
    {
        var fields = FieldsOf(table);
        var idIndex = IndexOf(table, WorklistForm.Id);
        return from row in table.Records()
            let cells = fields.ConvertAll(field => row[field.Index].ToString())
            where cells.Exists(cell => cell.Length > 0)
            select string.Join('|', cells.Prepend(row[idIndex].ToString()));
    }

    private static int IndexOf(HeadedTable table, Phrase heading) => table.IndexOf(SpellingsOf(heading));

    private static string SpellingsOf(Phrase words) => $"{words.English}|{words.Norwegian}";

    private static List<Field> FieldsOf(HeadedTable table)
    {
        var conventions = table.Conventions;
        var sizeIndex = IndexOf(table, WorklistForm.Size);
        Field Plain(Phrase heading, Column column) => new(IndexOf(table, heading), CellReader.For(column, conventions));
        List<Field> fields =
        [
            Plain(WorklistForm.Date, Inspected),
            Plain(WorklistForm.Work, WorkDone),
            Plain(WorklistForm.Blockage, BlockedInletPct),
            new(IndexOf(table, WorklistForm.Condition), new ConditionReader(CellReader.For(Condition, conventions))),
            new(sizeIndex, new SizeReader(DiameterM, conventions, Units.Millimetre, sizeIndex)),
            Plain(WorklistForm.Cover, CoverM),
            Plain(WorklistForm.Lining, EmbankmentColumns.Lining),
            Plain(WorklistForm.LiningSize, EmbankmentColumns.LiningSizeM),
            Plain(WorklistForm.Note, CrewNote),
            Plain(WorklistForm.Event, HistoryColumns.Event),
            Plain(WorklistForm.CatchmentChecked, FloodColumns.CatchmentChecked),
        ];
        return fields.FindAll(field => field.Index >= 0);
    }

    /// <summary>Another size means that something else was built. With none, the order holds until measured.</summary>
    private static void AddOrdered(OrderedWork order, Draft draft)
    {
        var sizes = order.Values.Where(value => Rebuilding.Size.Contains(value.Column)).ToList();
        var givesSize = Array.Exists(Rebuilding.Size, draft.Mentions);
        var barrels = order.Values.FirstOrDefault(value => value.Column == Barrels, new(Barrels, 1)).Number;
        var isAsOrdered =
            sizes.TrueForAll(size => Math.Abs(size.Number - (draft.Number(size.Column) ?? 0)) < 1e-3)
            && (draft.Number(Barrels) ?? 1) == barrels;
        if (sizes.Count > 0 && givesSize && !isAsOrdered)
        {
            return;
        }

        if (sizes.Count > 0 && !givesSize)
        {
            draft.Set(HistoryColumns.InspectionDue, (int)InspectionDue.UnconfirmedWork, Origin.Derived);
            draft.Warn(
                DiameterM,
                "the row gives no size, so the one that was ordered is used. Measure it to confirm",
                "raden har ingen dimensjon, så den bestilte brukes. Mål den for å bekrefte"
            );
        }

        foreach (var value in order.Values.Where(value => !draft.Mentions(value.Column)))
        {
            draft.Set(value.Column, value.Number);
        }
    }

    /// <summary>A row that a crew adds to a storm's list was not expected to fail. The title names the storm.</summary>
    private static string UnlistedPrediction(HeadedTable table) =>
        table.Titles.Split(' ', ',').Select(word => Dates.Parse(word)).FirstOrDefault(day => day is not null) is { } day
            ? StormOutcome.SpellPrediction(day, 0)
            : "";

    private static void AddOutcome(string predicted, Draft draft)
    {
        if (
            draft.Number(HistoryColumns.Event) is { } found
            && StormOutcome.Parse($"{predicted} {HistoryColumns.Event.Spell(found)}") is { } outcome
        )
        {
            draft.Set(StormColumns.Outcome, outcome.Spell());
        }
    }

    /// <summary>A row's one date is that of its findings and its work. A flood that it tells of came before.</summary>
    private static void DateTheVisit(Draft draft)
    {
        if (!draft.Mentions(Inspected))
        {
            draft.Report(
                Severity.Error,
                Inspected,
                new Phrase(
                    "the row has no date of visit, so any work on it is not counted. Its sizes "
                        + "and findings fill gaps in the record. Where the two differ, the worse "
                        + "finding is used, and neither size. Add the date",
                    "raden mangler dato for besøket, så arbeid i den regnes ikke med. Mål og "
                        + "funn fyller hull i registeret. Der de to er ulike, brukes det verste "
                        + "funnet og ingen av målene. Fyll inn datoen"
                )
            );
            draft.Spoil(Inspected, "");
        }

        var hasWork = draft.Mentions(WorkDone);
        var day = draft.Number(Inspected);
        if (day is not null && draft.Mentions(HistoryColumns.Event))
        {
            draft.Set(HistoryColumns.EventDate, hasWork ? day.Value - 1 : day.Value);
        }

        if (hasWork && day is not null)
        {
            draft.Set(WorkDate, day.Value);
        }
        else if (hasWork)
        {
            draft.Spoil(WorkDate, "");
        }
    }

    private sealed record Field(int Index, CellReader Reader);

    /// <summary>One of the form's choices, of which the last is a collapse, or else a grade that was typed.</summary>
    private sealed class ConditionReader(CellReader typed) : CellReader(Condition)
    {
        private const int WorstGrade = 3;

        private static readonly WordSet[] Choices =
        [
            .. WorklistForm.Conditions.Select(choice => new WordSet(SpellingsOf(choice))),
        ];

        public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
        {
            var text = cell.ToString();
            var choice = Array.FindIndex(Choices, words => words.Has(text));
            if (choice < 0)
            {
                typed.Read(cell, isNumber, draft);
                return;
            }

            draft.Set(Condition, Math.Min(choice, WorstGrade));
            if (choice > WorstGrade)
            {
                draft.Set(Problem, (int)Problems.Collapse);
            }
        }
    }
}
