using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Web;
using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Ingest.Tests.Grids;

/// <summary>An ImageServer on the loopback interface, which cuts tiles from a formula.</summary>
internal sealed class LocalImageServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly TempFolder scratch = new();
    private readonly Func<double, double, double> levelM;

    public LocalImageServer(Func<double, double, double> levelM)
    {
        this.levelM = levelM;
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync());
            }
        });
    }

    public string Url => $"http://{listener.LocalEndpoint}/arcgis/rest/services/DTM/ImageServer";

    /// <summary>The path and query of each request.</summary>
    public ConcurrentQueue<string> Calls { get; } = [];

    /// <summary>Turns a call's number, from 1, and its tile into the whole reply. Null is silence.</summary>
    public Func<int, GridGeometry, byte[]?>? Fault { get; set; }

    public static byte[] Reply(int status, byte[] body, string headers = "") =>
        [
            .. Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {body.Length}\r\n{headers}\r\n"
            ),
            .. body,
        ];

    public byte[] Tiff(GridGeometry tile)
    {
        var path = scratch[$"{Guid.NewGuid():N}.tif"];
        var cells =
            from row in Enumerable.Range(0, tile.Height)
            from column in Enumerable.Range(0, tile.Width)
            select (float)levelM(tile.X(column + 0.5), tile.Y(row + 0.5));
        GeoTiffWriter.Write(path, tile, 25833, [.. cells]);
        return File.ReadAllBytes(path);
    }

    public void Dispose()
    {
        listener.Dispose();
        scratch.Dispose();
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        using var reader = new StreamReader(client.GetStream());
        var target = (await reader.ReadLineAsync())!.Split(' ')[1];
        while (await reader.ReadLineAsync() is { Length: > 0 })
        {
            // The headers are of no interest.
        }

        Calls.Enqueue(target);
        var query = HttpUtility.ParseQueryString(target.Split('?')[1]);
        double[] Numbers(string key) =>
            Array.ConvertAll(query[key]!.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture));
        var box = Numbers("bbox");
        var size = Numbers("size");
        var tile = new GridGeometry(
            box[0],
            box[3],
            (box[2] - box[0]) / size[0],
            (box[3] - box[1]) / size[1],
            (int)size[0],
            (int)size[1]
        );
        var reply = Fault is null ? Reply(200, Tiff(tile)) : Fault(Calls.Count, tile);
        await (reply is null ? reader.ReadToEndAsync() : client.GetStream().WriteAsync(reply).AsTask());
    }
}
