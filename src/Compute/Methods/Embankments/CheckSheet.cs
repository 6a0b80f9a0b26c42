namespace RiskPipeline.Compute.Methods.Embankments;

/// <summary>
/// One check in progress. It reads the record and keeps what was lacking or assumed, so that no check can pass
/// while it lacks something. A failure found without the lacking input still stands.
/// </summary>
internal sealed class CheckSheet(CheckKind kind, Crossing crossing)
{
    private readonly List<CheckFigure> figures = [];

    public Crossing Crossing => crossing;

    public CulvertRecord Record => crossing.Record;

    /// <summary>This check's own, apart from those of the culvert.</summary>
    public Notes Notes { get; } = new();

    /// <summary>Whether an input without which nothing can be computed is absent, or any input is invalid.</summary>
    public bool IsBlocked { get; private set; }

    public void Lack(Column column)
    {
        Notes.Miss(column);
        IsBlocked = true;
    }

    /// <summary>
    /// The recorded number. Where there is none the check is blocked, and the zero returned means nothing.
    /// </summary>
    public double Need(Column column)
    {
        if (!Record.Has(column))
        {
            Lack(column);
        }

        return Record.Number(column) ?? 0;
    }

    public double? Optional(Column column) => Record.IsInvalid(column) ? Need(column) : Record.Number(column);

    public double Or(Column column, double assumed) => Optional(column) ?? Notes.Assume(column, assumed);

    /// <summary>The recorded number, or a hopeful stand-in with which the check can fail but not pass.</summary>
    public double OrAtBest(Column column, double hoped)
    {
        Notes.MissUnless(Record.Has(column), column);
        return Or(column, hoped);
    }

    /// <summary>Blocks the check unless the barrel, its blockage and its floods are known.</summary>
    public bool NeedFlow()
    {
        if (crossing.Known is not null)
        {
            return true;
        }

        IsBlocked = true;
        Notes.MissAll(crossing.Notes.Missing.Where(CheckCatalogue.IsOfBarrelOrFlood));
        return false;
    }

    public void Add(FigureKind figure, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            figures.Add(new CheckFigure(figure, number));
        }
    }

    /// <summary>
    /// The verdict for resistance over load. With no load, or nothing that can give way, the margin is infinite and is
    /// left out.
    /// </summary>
    public CheckResult Judge(double margin, CheckVerdict shortfall = CheckVerdict.Fail) =>
        IsBlocked || double.IsNaN(margin) || (margin >= 1 && Notes.Missing.Count > 0)
            ? NotAssessed()
            : Result(margin >= 1 ? CheckVerdict.Pass : shortfall, double.IsFinite(margin) ? margin : null);

    public CheckResult NotAssessed() => Result(CheckVerdict.NotAssessed, null);

    private CheckResult Result(CheckVerdict verdict, double? margin) =>
        new()
        {
            Kind = kind,
            Verdict = verdict,
            Margin = margin,
            Figures = [.. figures],
            Missing = [.. Notes.Missing],
            Assumed = figures.Count > 0 ? [.. Notes.Assumed] : [],
        };
}
