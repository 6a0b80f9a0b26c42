using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Testing;

internal static class MosaicOfOneFile
{
    extension(Mosaic)
    {
        /// <summary>One file as it describes itself, with no hash.</summary>
        public static Mosaic OpenFile(string path)
        {
            var header = GridFiles.ReadHeader(path);
            var file = new GridFile(Path.GetFileName(path), path, header.Geometry!)
            {
                Scale = header.MetresPerHeightUnit ?? 1,
            };
            return new Mosaic(MosaicLayout.Of(header.System!.ToString(), [file]));
        }
    }
}
