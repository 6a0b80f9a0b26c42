namespace RiskPipeline.Reporting.Files;

/// <summary>A report's file cannot be replaced. Windows's own error would not say which.</summary>
internal sealed class LockedFileException(string path, Exception cause)
    : IOException($"{path} cannot be replaced. It may be open in Excel or a GIS: {cause.Message}", cause);
