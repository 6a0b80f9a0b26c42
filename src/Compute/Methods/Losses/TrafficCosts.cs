namespace RiskPipeline.Compute.Methods.Losses;

/// <param name="CostPerKm">The running cost of the mean vehicle.</param>
internal readonly record struct Journey(double LengthKm, double SpeedKmH, double CostPerKm);

/// <summary>What one closed hour costs those who travel.</summary>
internal readonly record struct ClosedHour(
    double Running = 0,
    double Time = 0,
    double Accidents = 0,
    double Isolation = 0,
    double Trains = 0
)
{
    public double Total => Running + Time + Accidents + Isolation + Trains;
}

/// <summary>A road's traffic, and what it costs to disturb it.</summary>
internal readonly record struct TrafficCosts(double VehiclesPerDay, TrafficSettings Traffic, Prices Prices)
{
    private double VehiclesPerH => VehiclesPerDay / 24;

    /// <summary>Tseng, Knepp and Schmalz (1975), eq. 20–22.</summary>
    public ClosedHour Diverted(Journey normal, Journey detour) =>
        new(
            Running: VehiclesPerH
                * Math.Max(0, (detour.LengthKm * detour.CostPerKm) - (normal.LengthKm * normal.CostPerKm)),
            Time: VehiclesPerH
                * Traffic.PeoplePerVehicle
                * Prices.PersonHour
                * Math.Max(0, (detour.LengthKm / detour.SpeedKmH) - (normal.LengthKm / normal.SpeedKmH)),
            Accidents: VehiclesPerH * (detour.LengthKm - normal.LengthKm) * Prices.AccidentsPerKm
        );

    /// <summary>With no detour, each trip loses a working day (Aranguren Rojas 2019).</summary>
    public ClosedHour Isolated() => new(Isolation: VehiclesPerH * Traffic.IsolationH * Prices.PersonHour);

    /// <summary>The cheaper of driving round and giving up. A detour of zero is none.</summary>
    public ClosedHour Closed(double extraKm, double heavyPct)
    {
        var costPerKm = double.Lerp(Prices.CarKm, Prices.HeavyKm, heavyPct / 100);
        var diverted = Diverted(
            new(Traffic.BypassedKm, Traffic.NormalSpeedKmH, costPerKm),
            new(Traffic.BypassedKm + extraKm, Traffic.DetourSpeedKmH, costPerKm)
        );
        return extraKm > 0 && diverted.Total <= Isolated().Total ? diverted : Isolated();
    }

    /// <summary>
    /// Running on a wholly damaged surface until it is relaid (Aranguren Rojas 2019, eq. 3.17, with the traffic that it
    /// omits).
    /// </summary>
    public double RoughRunning() =>
        Traffic.RoughDays * VehiclesPerDay * Traffic.RoughKm * Traffic.RoughnessRise * Prices.RoughnessPerKm;
}
