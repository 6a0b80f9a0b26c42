using System.Net;
using System.Text;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Geography.Grids;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Grids;

/// <summary>
/// One square of a fixed lattice over the map. Rows count southward, so they are negative in the north.
/// </summary>
internal readonly record struct TileIndex(int Column, int Row);

internal sealed record FetchedTile(GridFile File, float[] HeightsM);

/// <summary>
/// A folder of terrain tiles. One that it lacks is fetched from an ImageServer, and kept only if it is whole
/// and holds terrain.
/// </summary>
internal sealed class TileStore(GridSettings settings, ImageServerSettings server) : IDisposable
{
    private const int NoData = -32767;

    private readonly int epsg = settings.Epsg ?? 0;
    private readonly Uri home = new(server.Url);
    private RetryingClient? client;

    /// <summary>
    /// Null for a blank tile, as of the sea or from a failing server. The next run asks for it again.
    /// </summary>
    /// <exception cref="UnusableInputException">It cannot be fetched or saved.</exception>
    public async Task<FetchedTile?> GetAsync(TileIndex tile, CancellationToken cancellation)
    {
        var cells = server.TileCells;
        var sideM = cells * server.CellM;
        var left = tile.Column * sideM;
        var geometry = new GridGeometry(left, -tile.Row * sideM, server.CellM, server.CellM, cells, cells);
        var name = Invariant($"{SourceMark()}_{geometry.Left}_{geometry.Top}.tif");
        var file = new GridFile(name, Path.GetFullPath(Path.Combine(settings.Path, name)), geometry);
        var kept = File.Exists(file.Path) ? GridTile.Guard(name, () => Read(file)) : null;
        return kept ?? Save(file, await FetchAsync(geometry, cancellation));
    }

    public void Dispose() => client?.Dispose();

    /// <summary>The service reports its errors in JSON, and mostly with the status 200.</summary>
    private static (HttpStatusCode? Status, string Words) Error(byte[] reply)
    {
        var error = Json.ParseOrNothing(reply).Get("error");
        var texts = error
            .Get("details")
            .Items()
            .Prepend(error.Get("message"))
            .Select(Json.Text)
            .Where(text => text != "");
        var words = string.Join(' ', texts.Take(3).Select(text => UserText.Shorten(text)));
        var status = error.Get("code").Number() is >= 400 and < 600 and var code ? (HttpStatusCode?)(int)code : null;
        return (status, words.Length > 0 ? $" ({words})" : "");
    }

    /// <summary>Null where it has one height only, or none.</summary>
    /// <exception cref="InvalidDataException">It is not the grid of heights that was asked for.</exception>
    private FetchedTile? Read(GridFile reply)
    {
        var header = GridFiles.ReadHeader(reply.Path);
        if (header is not { Bands: 1, BitsPerCell: > 8, Geometry: { } place })
        {
            throw new InvalidDataException("it is a picture, and not heights");
        }

        var asked = reply.Geometry;
        var offset =
            Math.Abs(place.Left - asked.Left) + Math.Abs(place.Top - asked.Top) + Math.Abs(place.Right - asked.Right);
        if (place.Whole != asked.Whole || offset > asked.CellWidth / 10)
        {
            throw new InvalidDataException(
                "it has another extent or size than was asked for. Try a smaller tile_cells"
            );
        }

        // A service that declares no marker fills what it lacks with zeros.
        var file = reply with
        {
            Scale = settings.Scale ?? header.MetresPerHeightUnit ?? 1,
            ExtraNoData = settings.Nodata ?? (header.NoData is null ? 0 : null),
        };
        var heightsM = new Mosaic(MosaicLayout.Of("EPSG:4326", [file]) with { HoldsHeights = true }).Read(asked.Whole);
        return heightsM.Where(float.IsFinite).Distinct().Skip(1).Any() ? new FetchedTile(file, heightsM) : null;
    }

    /// <summary>Keeps the tiles of different services, systems and sizes apart in one folder.</summary>
    private string SourceMark()
    {
        var source = Invariant($"{server.Url.TrimEnd('/')} {epsg} {server.CellM} {server.TileCells}");
        return RunContents.HashOf(Encoding.UTF8.GetBytes(source))[..8];
    }

    private async Task<byte[]> FetchAsync(GridGeometry tile, CancellationToken cancellation)
    {
        client ??= new RetryingClient(home, server, ("User-Agent", Product.Name))
        {
            StatusInBody = body => Error(body).Status,
            Explain = body => Error(body).Words,
            Failure = Failure,
        };
        var box = Invariant($"{tile.Left},{tile.Bottom},{tile.Right},{tile.Top}");
        var place = Invariant($"bbox={box}&bboxSR={epsg}&imageSR={epsg}&size={tile.Width},{tile.Height}");
        var form = Invariant($"format=tiff&pixelType=F32&noData={NoData}&interpolation=RSP_BilinearInterpolation");
        var url = new Uri($"{server.Url.TrimEnd('/')}/exportImage?{place}&{form}&f=image");
        var body = await client.GetAsync(url, cancellation);
        return body is [(byte)'I', (byte)'I', ..] or [(byte)'M', (byte)'M', ..]
            ? body
            : throw Failure($"a reply is not a GeoTIFF{Error(body).Words}");
    }

    private FetchedTile? Save(GridFile file, byte[] reply)
    {
        // The dot hides it from a run that reads the folder meanwhile.
        var partial = Path.Combine(settings.Path, $".{Guid.NewGuid():N}.partial");
        try
        {
            Directory.CreateDirectory(settings.Path);
            File.WriteAllBytes(partial, reply);
            if (Read(file with { Name = "it", Path = partial }) is not { } tile)
            {
                return null;
            }

            File.Move(partial, file.Path, overwrite: true);
            return tile with { File = tile.File with { Name = file.Name, Path = file.Path } };
        }
        catch (InvalidDataException error)
        {
            throw Failure($"a reply is unusable, since {error.Message.TrimEnd('.')}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure($"a tile cannot be saved in the folder {Path.GetFileName(settings.Path)}", error);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    private UnusableInputException Failure(string cause, Exception? error = null) =>
        new($"Fetching terrain from {home.Authority} failed: {cause}. The tiles fetched so far are kept.", error);
}
