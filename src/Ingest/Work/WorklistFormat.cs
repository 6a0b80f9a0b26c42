using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Worklists;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.WorkColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Work;

/// <summary>
/// A work list that has come back from a crew. Only the columns that the crew fills in are read, so what the program
/// printed there never returns as a record.
/// </summary>
internal sealed class WorklistFormat : ITableFormat
{
    public const string Name = "work list";

    private const int WorstGrade = 3;

    private static readonly Vocabulary<int?> Works = Numbered(WorklistForm.Works);
    private static readonly Vocabulary<int?> Conditions = Numbered(WorklistForm.Conditions);

    public int Score(HeadedTable table, InputSettings settings)
    {
        Phrase[] telling = [WorklistForm.Id, WorklistForm.Date, WorklistForm.Blockage];
        return telling.All(heading => IndexOf(table, heading) >= 0) ? 2 * ITableFormat.Certain : 0;
    }

    public void Read(HeadedTable table, Source source)
    {
        source.Format = $"{Name}, {table.Raw.Container}";
        var fields = FieldsOf(table, source.Intake.Settings);
        var idIndex = IndexOf(table, WorklistForm.Id);
        var noteIndex = IndexOf(table, WorklistForm.Note);
        Describe(table, source, idIndex, fields);
        foreach (var row in table.Records())
        {
            var filled = fields.FindAll(field => !row[field.Index].IsEmpty);
            if (filled.Count == 0 && row[noteIndex].IsEmpty)
            {
                continue;
            }

            source.Begin(row.Number, row[idIndex]);
            if (filled.TrueForAll(field => field.Column == Inspected))
            {
                var note = row[noteIndex].IsEmpty
                    ? Verbatim("")
                    : Say(
                        $". Its note is not read: '{UserText.Shorten(row[noteIndex])}'",
                        $". Merknaden leses ikke: «{UserText.Shorten(row[noteIndex])}»"
                    );
                source.LeaveUnmatched(
                    Say(
                        $"the row records no work and no finding, and changes nothing{note}",
                        $"raden har verken utført arbeid eller funn, og endrer ingenting{note}"
                    )
                );
                continue;
            }

            filled.ForEach(field => field.Read(row[field.Index], row.IsNumber(field.Index), source.Draft));
            DateTheVisit(source.Draft);
            source.Submit(new RowFacts { Role = Role.Attachment });
        }
    }

    private static int IndexOf(HeadedTable table, Phrase heading) =>
        table.IndexOf($"{heading.English}|{heading.Norwegian}");

    private static Vocabulary<int?> Numbered(IReadOnlyList<Phrase> choices) =>
        choices
            .Index()
            .Aggregate(new Vocabulary<int?>(), (words, choice) =>
                words.With(choice.Index, $"{choice.Item.English}|{choice.Item.Norwegian}")
            );

    private static List<Field> FieldsOf(HeadedTable table, InputSettings settings)
    {
        var conventions = new TableConventions(settings.DecimalMark, table);
        var sizeIndex = IndexOf(table, WorklistForm.Size);
        Field Plain(Phrase heading, Column column) =>
            new(IndexOf(table, heading), column, CellReader.For(column, conventions).Read);
        var work = CellReader.For(WorkDone, conventions);
        var grade = CellReader.For(Condition, conventions);
        List<Field> fields =
        [
            Plain(WorklistForm.Date, Inspected),
            new(IndexOf(table, WorklistForm.Work), WorkDone, (cell, isNumber, draft) =>
                ReadWork(cell, isNumber, draft, work)
            ),
            Plain(WorklistForm.Blockage, BlockedInletPct),
            new(IndexOf(table, WorklistForm.Condition), Condition, (cell, isNumber, draft) =>
                ReadCondition(cell, isNumber, draft, grade)
            ),
            new(sizeIndex, DiameterM, new SizeReader(DiameterM, conventions, Units.Millimetre, sizeIndex).Read),
            Plain(WorklistForm.Cover, CoverM),
            Plain(WorklistForm.Lining, LiningColumns.Kind),
            Plain(WorklistForm.LiningSize, LiningColumns.SizeM),
        ];
        return fields.FindAll(field => field.Index >= 0);
    }

    private static void ReadWork(ReadOnlySpan<char> cell, bool isNumber, Draft draft, CellReader typed)
    {
        if (Works.Find(cell) is { } work)
        {
            draft.Set(WorkDone, work);
        }
        else
        {
            typed.Read(cell, isNumber, draft);
        }
    }

    private static void ReadCondition(ReadOnlySpan<char> cell, bool isNumber, Draft draft, CellReader typed)
    {
        if (Conditions.Find(cell) is not { } choice)
        {
            typed.Read(cell, isNumber, draft);
            return;
        }

        draft.Set(Condition, Math.Min(choice, WorstGrade));
        if (choice > WorstGrade)
        {
            draft.Set(Problem, ProblemBits.Collapse);
        }
    }

    /// <summary>The one date of a row is that of its findings and of its work.</summary>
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

        if (!draft.Mentions(WorkDone))
        {
            return;
        }

        if (draft.Number(Inspected) is { } day)
        {
            draft.Set(WorkDate, day);
        }
        else
        {
            draft.Spoil(WorkDate, "");
        }
    }

    private static void Describe(HeadedTable table, Source source, int idIndex, List<Field> fields)
    {
        foreach (var (index, header) in table.Headers.Index().Where(header => header.Item.Length > 0))
        {
            var column = index == idIndex ? "id" : fields.Find(field => field.Index == index)?.Column.Name;
            source.Columns.Add(new ColumnUse(header, column ?? "(ignored)"));
        }
    }

    private sealed record Field(int Index, Column Column, Action<ReadOnlySpan<char>, bool, Draft> Read);
}
