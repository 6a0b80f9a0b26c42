namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Members are stored in the order in which they stand here. See <see cref="StoredResults"/>.</summary>
internal static class StoredCascades
{
    public static CascadeResult Transfer(ValueCodec codec, CascadeResult? value) =>
        new()
        {
            Chain = codec.List(value?.Chain, Transfer),
            ReceivedM3s = codec.Number(value?.ReceivedM3s),
            MostReceivedM3s = codec.OptionalNumber(value?.MostReceivedM3s),
            SharesPondWith = codec.List(value?.SharesPondWith, static (codec, id) => codec.Text(id)),
            FailIfPlugged = codec.Whole(value?.FailIfPlugged),
            CausedBy = codec.OptionalText(value?.CausedBy),
            IsMendedThere = codec.Flag(value?.IsMendedThere),
            DependsOn = codec.OptionalText(value?.DependsOn),
            DownstreamLoss = codec.OptionalNumber(value?.DownstreamLoss),
        };

    private static CascadeStep Transfer(ValueCodec codec, CascadeStep? value) =>
        new(
            Id: codec.Text(value?.Id),
            ArrivesM3s: codec.OptionalNumber(value?.ArrivesM3s),
            CapacityM3s: codec.OptionalNumber(value?.CapacityM3s),
            OverflowM3s: codec.OptionalNumber(value?.OverflowM3s)
        );
}
