using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Results;
using static RiskPipeline.Ingest.Work.RowSet;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.WorkColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Work;

/// <summary>What construction makes of a culvert, so that the next run finds it as its measure was priced.</summary>
internal sealed class Rebuilding(RowSet set)
{
    public static readonly Column[] Size = [DiameterM, HeightM, WidthM];
    public static readonly Column[] Opening = [CoreColumns.Shape, .. Size];

    private const double SmallestReliefM = 0.6;

    private static readonly Column[] Make =
    [
        .. Opening,
        Barrels,
        CoreColumns.Material,
        CoreColumns.Inlet,
        Hds5Code,
        ManningN,
        ReliefDiameterM,
    ];

    // A new culvert lies where the old one did, so these stay unless new ones are given.
    private static readonly Column[] Setting = [LengthM, Slope, CoverM, Rack];

    private static readonly Column[] OfBridge =
    [
        BridgeColumns.OpeningM,
        BridgeColumns.SoffitM,
        BridgeColumns.ApproachLevelM,
        BridgeColumns.Piers,
        BridgeColumns.FoundationDepthM,
        BridgeColumns.ScourProtected,
    ];

    private readonly List<Row> rows = set.Rows;
    private readonly bool isBridge = set.Rows.Exists(row => BridgeColumns.IsBridge(row.Record));
    private Protections built;

    /// <summary>When its sizes held. Those on a row of construction are what was built.</summary>
    public static double? SizedOn(Row row) =>
        row.Work() > WorkKind.Repaired && row.WorkDay() is { } day ? day : row.LastDay();

    /// <summary>
    /// The size on the row of a relief culvert is its own, unless the row describes all the barrels. This comes before
    /// any work.
    /// </summary>
    public void SeparateRelief(int index)
    {
        var work = rows[index];
        var isOnlySize = work.Record.Mentions(Size) && rows.Count(row => row.Record.Mentions(Size)) == 1;
        if (work.Work() != WorkKind.ReliefAdded || work.Record.Has(ReliefDiameterM) || work.Record.Number(Barrels) > 1)
        {
            return;
        }

        var givenM = isOnlySize ? null : HeightOf(work);
        rows[index] = givenM is null ? work : work.Without([.. Make]);
        set.Set(index, ReliefDiameterM, givenM ?? SmallestReliefM);
        if (givenM is null)
        {
            var message = Say(
                $"the relief culvert has no size, so {SmallestReliefM} m is used",
                $"avlastningsrenna har ingen dimensjon, så {SmallestReliefM} m brukes"
            );
            set.Warn(work, ReliefDiameterM, message);
        }
    }

    public void Apply(int index)
    {
        var day = rows[index].WorkDay()!.Value;
        switch (rows[index].Work())
        {
            case > WorkKind.Repaired when isBridge:
                RebuildBridge(index, day);
                return;
            case WorkKind.Replaced:
                Replace(index, day);
                break;
            case WorkKind.InletImproved:
                Bevel(index, day);
                break;
            case WorkKind.ReliefAdded:
                CountReliefOnce(index, day);
                break;
        }

        Protect(index, day);
    }

    private static double? HeightOf(Row row) => row.Record.Number(DiameterM) ?? row.Record.Number(HeightM);

    private void RebuildBridge(int index, double day)
    {
        if (rows[index].Work() == WorkKind.Protected)
        {
            set.Set(index, BridgeColumns.ScourProtected, 1);
        }

        set.Clear(rows[index], [.. OfBridge.Where(rows[index].Record.Has)], row => IsBefore(SizedOn(row), day));
    }

    private void Replace(int index, double day)
    {
        var work = rows[index];
        bool IsOlder(Row row) => IsBefore(SizedOn(row), day);
        var older = rows.FindAll(IsOlder);
        var newer = rows.FindAll(row => !IsOlder(row));
        if (!newer.Exists(row => row.Record.Mentions(Size)))
        {
            var message = new Phrase(
                "the replacement gives no size, so the old one is used",
                "utskiftingen har ingen dimensjon, så den gamle brukes"
            );
            set.Warn(work, DiameterM, message);
            return;
        }

        // Rows that each described one old barrel no longer describe anything that is there.
        var oldBarrels = set.Indices(row => row.Facts.Barrel != 0 && IsOlder(row));
        set.Drop(oldBarrels, [.. Make, LengthM, Slope]);
        oldBarrels.ForEach(old => rows[old] = rows[old] with { Facts = rows[old].Facts with { Barrel = 0 } });
        Column[] superseded = [.. Make, .. Setting.Where(column => newer.Exists(row => row.Record.Mentions(column)))];
        set.Clear(work, superseded, IsOlder);

        // The tallest of several barrels set the levels. Of sizes that conflict, the smallest puts the road lowest.
        var oldM = older.Exists(row => row.Facts.Barrel != 0) ? older.Max(HeightOf) : older.Min(HeightOf);
        KeepLevels(index, day, oldM, HeightOf(work) ?? newer.Max(HeightOf));
    }

    /// <summary>Road and tailwater stay where they were, and the new inlet holds its pond up to the crown.</summary>
    private void KeepLevels(int index, double day, double? oldM, double? newM)
    {
        var oldCoverM = rows.Where(row => IsBefore(SizedOn(row), day)).Min(row => row.Record.Number(CoverM));
        set.Edit(row => IsBefore(SizedOn(row), day) ? Relevelled(row) : row);
        if (oldCoverM is null)
        {
            return;
        }

        if (oldCoverM + oldM - newM is { } coverM && Math.Round(coverM, 3) >= 0)
        {
            set.Set(index, CoverM, Math.Abs(Math.Round(coverM, 3)));
            return;
        }

        var message = oldM is null
            ? new Phrase(
                "the old size is unknown, so the new barrel's cover is too. Record its cover",
                "den gamle dimensjonen er ukjent, så overdekningen over det nye løpet er det også. Registrer overdekningen"
            )
            : new Phrase(
                "the new barrel does not fit under the road as it lay, so its cover is unknown. Record its cover",
                "det nye løpet får ikke plass under vegen slik den lå, så overdekningen er ukjent. Registrer overdekningen"
            );
        set.Warn(rows[index], CoverM, message);

        Row Relevelled(Row row)
        {
            row = row.Without(CoverM);
            if (row.Record.Find(TailwaterPct) is { Origin: not Origin.Invalid } tailwater && oldM / newM is { } ratio)
            {
                var tailwaterPct = Math.Round(ratio * tailwater.Number, 1);
                row = row.With(tailwater with { Number = tailwaterPct, Origin = Origin.Derived });
            }

            return
                row.Record.Find(TerrainColumns.SpillLevelM) is { Origin: Origin.Recorded } spill && spill.Number < newM
                ? row.With(spill with { Number = newM.Value, Origin = Origin.Derived })
                : row;
        }
    }

    private void Bevel(int index, double day)
    {
        bool IsEarlier(Row row) =>
            IsBefore(SizedOn(row), day) || (row.Work() == WorkKind.Replaced && row.WorkDay() == day);

        set.Drop(set.Indices(IsEarlier), CoreColumns.Inlet, Hds5Code);
        var barrels = set.Indices(row => row.Facts.Barrel != 0).Append(index);
        foreach (var target in barrels.Where(i => !rows[i].Record.Mentions(CoreColumns.Inlet)))
        {
            set.Set(target, CoreColumns.Inlet, (int)Model.Inputs.Inlet.Bevelled);
        }
    }

    /// <summary>A later count of the barrels has the relief culvert among them, and an undated one may have.</summary>
    private void CountReliefOnce(int index, double day)
    {
        var counts = rows.FindAll(row => row.Record.Number(Barrels) > 1);
        if (counts.Exists(row => SizedOn(row) >= day))
        {
            rows[index] = rows[index].Without(ReliefDiameterM);
        }
        else if (counts.Exists(row => SizedOn(row) is null))
        {
            var message = new Phrase(
                "the relief culvert is added to an undated count of barrels. If it is among them, give that row a date",
                "avlastningsrenna kommer i tillegg til et udatert antall løp. Er den regnet med der, må raden få en dato"
            );
            set.Warn(rows[index], Barrels, message);
        }
    }

    /// <summary>Protection adds up from job to job. A lining that is described is judged by its check.</summary>
    private void Protect(int index, double day)
    {
        var work = rows[index];
        var isRack = work.Record.Number(Rack) > 0 && work.Work() is WorkKind.Repaired or WorkKind.Protected;
        var whole = Protections.Inlet | Protections.Slides | Protections.Outlet;
        var unnamed = work.Work() == WorkKind.Protected ? whole : Protections.None;
        var parts = (Protections?)work.Record.Number(Protects) ?? (isRack ? Protections.Inlet : unnamed);
        if (parts == Protections.None || work.Record.IsInvalid(Protects))
        {
            return;
        }

        if (parts.HasFlag(Protections.Outlet))
        {
            set.Clear(work, [CoreColumns.ScourPool], row => IsBefore(row.SeenOn(), day));
        }

        var isLiningDescribed = rows.Exists(row => row.Record.Has(EmbankmentColumns.Lining) && row.SeenOn() >= day);
        built |= isLiningDescribed ? parts & ~Protections.Outlet : parts;
        set.Edit(row => row.WorkDay() <= day ? row.Without(Protects) : row);
        set.Set(index, Protects, (int)built);
    }
}
