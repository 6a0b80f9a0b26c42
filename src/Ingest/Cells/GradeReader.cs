using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Cells;

/// <summary>A condition as a number, as TG0 to TG3, or as a word of NVDB's type 761.</summary>
internal sealed class GradeReader(TableConventions conventions) : NumberReader(CoreColumns.Condition, conventions, null)
{
    private static readonly Vocabulary<(int Grade, Origin Origin)?> Grades = new Vocabulary<(int, Origin)?>()
        .With((0, Origin.Recorded), "TG0")
        .With((1, Origin.Recorded), "TG1")
        .With((2, Origin.Recorded), "TG2")
        .With((3, Origin.Recorded), "TG3")
        .With((0, Origin.Derived), "Ok")
        .With((1, Origin.Derived), "Funksjonell")
        .With((2, Origin.Derived), "Tiltaksbehov");

    /// <summary>The place of a column under the owner's own heading, whose scale may be another.</summary>
    public int? OwnersColumn { get; init; }

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (char.IsLetter(cell[0]) && Grades.Find(cell) is var (grade, origin))
        {
            draft.Set(Column, grade, origin);
        }
        else if (cell.Equals("mangler", StringComparison.OrdinalIgnoreCase))
        {
            draft.Invalid(
                Column,
                cell,
                "may mean defects, or that the grade is missing: write 0 to 3, or leave the cell empty",
                "kan bety at noe er mangelfullt, eller at graden ikke er satt: skriv 0 til 3, eller la cellen stå tom"
            );
        }
        else if (char.IsDigit(cell[0]) && OwnersColumn is { } index && Conventions.Largest(index) is > 3 and <= 10)
        {
            draft.Invalid(
                Column,
                cell,
                "is on a scale that goes beyond 3, on which it may be the worst grade: map the scale's values to 0 to 3",
                "er på en skala som går over 3, der den kan være dårligste grad: koble skalaens verdier til 0 til 3"
            );
        }
        else
        {
            base.Read(cell, isNumber, draft);
        }
    }
}
