using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>
/// Types 878, Tilstandsgrad, and 761, Tilstand/skade: inspections of the culvert that is their parent.
/// </summary>
internal sealed partial class NvdbCondition(Source source)
{
    private static readonly NvdbField[] PartGrades =
    [
        NvdbField.DamageGrade,
        NvdbField.SettlementGrade,
        NvdbField.EndsGrade,
        NvdbField.ErosionGrade,
        NvdbField.CapacityGrade,
    ];

    private static readonly NvdbField[] Days = [NvdbField.GradedOn, NvdbField.CheckedOn, NvdbField.StartDate];

    private static readonly Vocabulary<int?> States = new Vocabulary<int?>()
        .With(0, "Ok|9890")
        .With(1, "Funksjonell|9893|fu")
        .With(2, "Tiltaksbehov|9891|Mangler|9892|tb|m");
    private static readonly WordSet AtOnce = new("Straks|9883|st");

    private readonly Draft draft = source.Draft;

    /// <summary>
    /// The parent culvert's id, from "79:123", a bare id, or the relations as nvdbapi-V3 writes them.
    /// </summary>
    public static string ParentOf(NvdbObject item) => Parent().Match(item[NvdbField.Parents]).Groups["id"].Value;

    public void Read(NvdbObject item, bool hasOwnId)
    {
        var overall = Grade(item, NvdbField.ManualGrade) ?? Grade(item, NvdbField.AutomaticGrade);
        var parts = overall is null ? Array.ConvertAll(PartGrades, field => Grade(item, field)) : [];
        if ((overall ?? parts.Max() ?? StateGrade(item)) is { } grade)
        {
            draft.Set(Condition, grade, overall is null ? Origin.Derived : Origin.Recorded);
        }

        if (item.Whole(NvdbField.CapacityGrade) is <= 3 and var capacity)
        {
            draft.Set(Problem, capacity == 3 ? (int)Problems.Capacity : 0, Origin.Derived);
        }

        ReadBlockage($"{item[NvdbField.Damage]} {item[NvdbField.Note]}");

        // A record with nothing but 8 (not inspected) and 9 (missing) is no inspection, and must not replace one.
        if (draft.Mentions(Condition) || draft.Mentions(BlockedInletPct))
        {
            source.Read(Inspected, Days.Select(field => item[field]).FirstOrDefault(text => text.Length > 0));
        }

        source.Submit(
            new RowFacts
            {
                Role = Role.Attachment,
                HasOwnId = hasOwnId,
                HasBlockageNote = draft.Mentions(BlockedInletPct),
                IsPartlyGraded = parts.Max() is not null && parts.Contains(null),
            }
        );
    }

    private int? Grade(NvdbObject item, NvdbField field)
    {
        if (item.Number(field) is not (0 or 1 or 2 or 3 or 8 or 9) && !UserText.IsUnknown(item[field]))
        {
            draft.Invalid(
                Condition,
                item[field],
                "is not a grade: NVDB has 0 to 3, and 8 and 9 for none",
                "er ikke en tilstandsgrad: NVDB bruker 0 til 3, og 8 og 9 når graden ikke er satt"
            );
        }

        return item.Whole(field) is <= 3 and var grade ? grade : null;
    }

    private int? StateGrade(NvdbObject item)
    {
        var grade = States.Find(item[NvdbField.State]);
        if (grade is null && !UserText.IsUnknown(item[NvdbField.State]))
        {
            draft.Invalid(
                Condition,
                item[NvdbField.State],
                "is not a known value of Tilstand",
                "er ikke en kjent verdi for Tilstand"
            );
        }

        return grade == 2 && AtOnce.Has(item[NvdbField.Urgency]) ? 3 : grade;
    }

    // An inspection has no field for blockage, so inspectors write it in the note.
    private void ReadBlockage(string note)
    {
        if (Blocked().Match(note) is { Success: true } match)
        {
            var percent = match.Groups["half"].Success ? 50 : 100;
            draft.Set(BlockedInletPct, percent, Origin.Assumed);
            draft.Warn(
                BlockedInletPct,
                $"the note '{UserText.Shorten(note.Trim())}' was taken to mean {percent} % blocked",
                $"merknaden «{UserText.Shorten(note.Trim())}» ble tolket som {percent} % tilstopping"
            );
        }
        else if (BlockedSomehow().IsMatch(note))
        {
            draft.Invalid(
                BlockedInletPct,
                note.Trim(),
                "tells of a blockage, but not how much is blocked: give the "
                    + "inlet blockage in percent, with a later date",
                "forteller om tilstopping, men ikke hvor mye: oppgi "
                    + "tilstoppingen i innløpet i prosent, med en senere dato"
            );
        }
    }

    [GeneratedRegex(
        @"(?<!\b(?:ikke|ikkje|ingen)\s+)\b(?:(?:i?gjen|til|att)?tett(?:e|et|a)?|(?:i?gjen|til)tetting|tilstopp\w+|blokker(?:t|te|ing)"
            + @"|(?:i?gjen|att)(?:grodd|slamm|fylt)\w*)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BlockedSomehow();

    [GeneratedRegex(@"(?<!\b(?:ikke|ikkje|var)\s+)\b(?:helt|heilt|(?<half>halvt?))\s*tett\b", RegexOptions.IgnoreCase)]
    private static partial Regex Blocked();

    [GeneratedRegex(@"^(?<id>[0-9]+)$|(?<![0-9])79:(?<id>[0-9]+)|id['""]: ?79\b[^\[]{0,200}\[(?<id>[0-9]+)")]
    private static partial Regex Parent();
}
