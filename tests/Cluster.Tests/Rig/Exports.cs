namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>
/// An owner's folder of three tables. Of its 100 culverts, K1 to K20 are wholly blocked and the rest pass.
/// </summary>
internal sealed class Exports
{
    public const int Culverts = 100;
    public const int Blocked = 20;

    private readonly TempFolder folder;

    /// <summary>Makes the folder the installation's only source.</summary>
    public Exports(Installation site)
    {
        folder = site.Folder;
        Restore();
        folder.Write(
            "riskpipeline.toml",
            """
            formats = ["csv"]

            [[sources]]
            name = "exports"
            path = "exports"
            """
        );
    }

    public string this[string name] => folder[$"exports/{name}"];

    public void Restore()
    {
        Directory.CreateDirectory(this[""]).Delete(recursive: true);
        Write("culverts.csv", "id,route,chainage_km,lat,lon,shape,diameter_m,cover_m,length_m,slope,aadt", CulvertRow);
        Write("catchments.csv", "id,area_km2,runoff_l_s_km2,lake_pct", number => $"K{number},0.1,25,0");
        Write("inspections.csv", "id,blocked_inlet_pct,inspected", InspectionRow);
    }

    public void Edit(string name, Func<string, string> change) =>
        File.WriteAllText(this[name], change(File.ReadAllText(this[name])));

    private static string CulvertRow(int number) =>
        FormattableString.Invariant($"K{number},FV30,{number},{63 + (0.01 * number):F2},10.4,pipe,1.6,2,15,0.02,3000");

    private static string InspectionRow(int number) =>
        $"K{number},{(number <= Blocked ? 100 : 0)},{DateTime.UtcNow.AddDays(-100):yyyy-MM-dd}";

    private void Write(string name, string header, Func<int, string> row) =>
        folder.Write($"exports/{name}", string.Join('\n', [header, .. Enumerable.Range(1, Culverts).Select(row), ""]));
}
