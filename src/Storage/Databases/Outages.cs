using System.Net.Sockets;

namespace RiskPipeline.Storage.Databases;

internal static class Outages
{
    /// <summary>A full disk is no outage, since it does not mend by waiting.</summary>
    public static bool Is(Exception error) =>
        error
            is DbException { IsTransient: true, SqlState: not Npgsql.PostgresErrorCodes.DiskFull }
                or SocketException
                or TimeoutException;
}
