namespace RiskPipeline.Compute.Methods;

/// <summary>Gathers what the methods lacked, assumed and warned of while they assess one culvert.</summary>
internal sealed class Notes
{
    public List<ushort> Missing { get; } = [];

    public List<ushort> Unusual { get; } = [];

    public List<Assumption> Assumed { get; } = [];

    public Caveats Caveats { get; private set; }

    /// <summary>For what the priority itself needs: a culvert that misses anything is never <c>ok</c>.</summary>
    public void Miss(Column column)
    {
        if (!Missing.Contains(column.Id))
        {
            Missing.Add(column.Id);
        }
    }

    public void MissAll(IEnumerable<ushort> columnIds)
    {
        foreach (var id in columnIds)
        {
            Miss(Columns.ById(id));
        }
    }

    public void MissUnless(bool isPresent, Column column)
    {
        if (!isPresent)
        {
            Miss(column);
        }
    }

    /// <summary>Marks a value as assumed and returns it. A column is listed once, with its first value.</summary>
    public double Assume(Column column, double number)
    {
        if (!IsAssumed(column))
        {
            Assumed.Add(new Assumption(column.Id, number));
        }

        return number;
    }

    public double NumberOr(CulvertRecord record, Column column, double assumed) =>
        record.Number(column) ?? Assume(column, assumed);

    public bool IsAssumed(Column column)
    {
        foreach (var assumption in Assumed)
        {
            if (assumption.ColumnId == column.Id)
            {
                return true;
            }
        }

        return false;
    }

    public void Warn(Caveats caveats) => Caveats |= caveats;

    /// <summary>Takes over what a trial noted, once the trial's result is the one that counts.</summary>
    public void Adopt(Notes trial)
    {
        MissAll(trial.Missing);
        Assumed.AddRange([.. trial.Assumed.Where(assumption => !IsAssumed(assumption.Column))]);
        Warn(trial.Caveats);
    }
}
