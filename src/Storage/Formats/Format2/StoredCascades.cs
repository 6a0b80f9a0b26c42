namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Each record is read in the order in which it is written. See <see cref="StoredResults"/>.</summary>
internal static class StoredCascades
{
    public static void Write(ValueWriter to, CascadeResult value)
    {
        to.List(value.Chain, Write);
        to.Number(value.ReceivedM3s);
        to.Number(value.MostReceivedM3s);
        to.List(value.SharesPondWith, static (writer, item) => writer.Text(item));
        to.Whole(value.FailIfPlugged);
        to.Text(value.CausedBy);
        to.Flag(value.IsMendedThere);
        to.Text(value.DependsOn);
        to.Number(value.DownstreamLoss);
    }

    public static CascadeResult ReadCascadeResult(ValueReader from) =>
        new()
        {
            Chain = from.List(ReadCascadeStep),
            ReceivedM3s = from.Number(),
            MostReceivedM3s = from.OptionalNumber(),
            SharesPondWith = from.List(static reader => reader.Text()),
            FailIfPlugged = from.Whole(),
            CausedBy = from.OptionalText(),
            IsMendedThere = from.Flag(),
            DependsOn = from.OptionalText(),
            DownstreamLoss = from.OptionalNumber(),
        };

    public static void Write(ValueWriter to, CascadeStep value)
    {
        to.Text(value.Id);
        to.Number(value.ArrivesM3s);
        to.Number(value.CapacityM3s);
        to.Number(value.OverflowM3s);
    }

    public static CascadeStep ReadCascadeStep(ValueReader from) =>
        new(
            Id: from.Text(),
            ArrivesM3s: from.OptionalNumber(),
            CapacityM3s: from.OptionalNumber(),
            OverflowM3s: from.OptionalNumber()
        );
}
