namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>A grid whose cells come in blocks of one size. Any number of threads may read it.</summary>
internal interface IBlockSource
{
    GridHeader Header { get; }

    (int Width, int Height) BlockSize { get; }

    /// <summary>
    /// A block's stored numbers, with NaN for the declared no-data. Cells beyond the grid's edge are undefined.
    /// </summary>
    void ReadBlock(CellWindow block, Span<float> cells);
}
