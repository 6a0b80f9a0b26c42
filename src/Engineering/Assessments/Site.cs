using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Assessments;

/// <summary>
/// The inputs that a list shows beside the results. The opening is the one the methods used, of the tallest barrel.
/// </summary>
public sealed record Site
{
    public required string Id { get; init; }

    public string? Route { get; init; }

    public double? ChainageKm { get; init; }

    public Network Network { get; init; }

    public double? Lat { get; init; }

    public double? Lon { get; init; }

    public double? Aadt { get; init; }

    public Shape? Shape { get; init; }

    public double? HeightM { get; init; }

    public double? WidthM { get; init; }

    internal static Site Of(CulvertRecord record, Culvert? culvert) =>
        new()
        {
            Id = record.Id,
            Route = record.Text(CoreColumns.Route),
            ChainageKm = record.Number(CoreColumns.ChainageKm),
            Network = record.Choice<Network>(CoreColumns.Network) ?? Network.Road,
            Lat = record.Number(CoreColumns.Lat),
            Lon = record.Number(CoreColumns.Lon),
            Aadt = record.Number(CoreColumns.Aadt),
            Shape = culvert?.Tallest.Shape ?? record.Choice<Shape>(CoreColumns.Shape),
            HeightM = culvert?.Tallest.HeightM,
            WidthM = culvert?.Tallest.WidthM,
        };
}
