namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// A point in a coordinate system's own unit. X is the easting or longitude and Y the northing or latitude, whatever
/// order the system's definition gives its axes.
/// </summary>
public readonly record struct MapPoint(double X, double Y);
