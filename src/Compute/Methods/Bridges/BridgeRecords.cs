using static RiskPipeline.Model.Inputs.BridgeColumns;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>What a record alone shows of a bridge, or of a culvert that an inventory of bridges holds.</summary>
internal static class BridgeRecords
{
    private static readonly Column[] OfBarrel =
    [
        CoreColumns.Shape,
        CoreColumns.HeightM,
        CoreColumns.DiameterM,
        CoreColumns.WidthM,
        CoreColumns.CoverM,
    ];

    /// <summary>What is unusual in these columns for a culvert's stream is usual for a river.</summary>
    private static readonly Column[] OfRiver =
    [
        FloodColumns.AreaKm2,
        FloodColumns.ConcentrationTimeH,
        CoreColumns.ManningN,
        LossColumns.StreamWidthM,
        LossColumns.OverflowLengthM,
        .. FloodColumns.FloodsM3s.Select(flood => flood.Column),
    ];

    private static readonly Column[] OfInventory = [BridgeLengthM, ScourCode, WaterwayCode, ChannelCode];

    /// <summary>The crossing with its floods and its criterion, and none of the notes of a barrel.</summary>
    public static Crossing Resolve(CulvertRecord record, CrossingResolver resolver)
    {
        Entry[] entries = [.. record.Entries.ToArray().Where(entry => !OfBarrel.Contains(entry.Column))];
        var crossing = resolver.Resolve(new(record.Id, entries)) with { Record = record };
        crossing.Notes.Missing.RemoveAll(id => OfBarrel.Contains(Columns.ById(id)));
        crossing.Notes.Unusual.RemoveAll(id => OfRiver.Contains(Columns.ById(id)));
        return crossing;
    }

    public static bool IsFarBeyondNifs(Crossing crossing, BridgeSettings settings) =>
        crossing.Today?.Method == FloodMethod.Nifs
        && crossing.Record.Number(FloodColumns.AreaKm2) > settings.MostNifsAreaKm2;

    public static BridgeResult Recorded(CulvertRecord record, CodeSettings settings)
    {
        var codes = new InventoryCodes(record, settings);
        return new BridgeResult
        {
            Kind = KindOf(record),
            Caveats = MayCrossNoWater(record) ? BridgeCaveats.WaterUnknown : BridgeCaveats.None,
            ScourCode = (int?)record.Number(ScourCode),
            CodedProbability = codes.AnnualProbability,
            Overtopping = codes.Overtopping,
        };
    }

    /// <summary>
    /// An assessment by the rules for culverts, with what the record's codes add. Any other culvert's is left as it is.
    /// It also marks a bridge whose computation failed.
    /// </summary>
    public static Assessment WithCodes(Assessment assessment, CulvertRecord record, MethodSettings settings)
    {
        if (!record.Mentions(OfInventory) && !IsBridge(record))
        {
            return assessment;
        }

        var result = Recorded(record, settings.Bridges.Codes);
        var ruling = new InventoryCodes(record, settings.Bridges.Codes).Rulings().MinBy(ruling => ruling.Priority);
        if (ruling?.Priority < assessment.Verdict.Priority)
        {
            var isAssessed = assessment.Core.Today.ReturnPeriodFloodYr.HasValue;
            assessment = assessment with { Verdict = BridgeRules.VerdictOf(ruling, isAssessed) };
            result = result with { Reason = ruling.Reason };
        }

        if (assessment.Full is not { Loss.ExpectedAnnualLoss: null } full)
        {
            return assessment with { Bridge = result };
        }

        // A culvert that is large enough for such an inventory is rebuilt as a bridge is.
        var crossing = CrossingResolver.Unresolved(record);
        (var priced, result) = new CodedLosses(crossing, settings).AddTo(full, result);
        return assessment with
        {
            Full = priced with { Loss = priced.Loss! with { Grades = full.Loss!.Grades } },
            Assumed = [.. assessment.Assumed.UnionBy(crossing.Notes.Assumed, assumption => assumption.ColumnId)],
            Caveats = assessment.Caveats | crossing.Notes.Caveats,
            Bridge = result,
        };
    }

    /// <summary>A catchment, a flood or a river's description shows that there is water.</summary>
    private static bool MayCrossNoWater(CulvertRecord record)
    {
        Column[] signs =
        [
            SoffitM,
            LossColumns.StreamWidthM,
            WaterwayCode,
            ScourCode,
            .. FloodColumns.All.Except([FloodColumns.InNorway]),
        ];
        return record.Number(PlaceColumns.Watercourse) != 1 && !Array.Exists(signs, record.Has);
    }
}
