using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>Each right includes those before it.</summary>
internal enum Right
{
    None,
    Read,
    Run,
}

/// <summary>
/// The access tokens, and the sessions that browsers get for them. Comparisons take the same time whatever is
/// presented.
/// </summary>
internal sealed class Tokens(ServeSettings settings, TimeProvider clock)
{
    public static readonly TimeSpan SessionLength = TimeSpan.FromHours(12);

    private readonly (byte[] Hash, Right Right)[] known =
    [
        .. settings.ReadTokens.Select(token => (Hash(token), Right.Read)),
        .. settings.RunTokens.Select(token => (Hash(token), Right.Run)),
    ];

    public bool AreRequired => known.Length > 0;

    public Right OfToken(string token) => Match(Hash(token), hash => hash);

    /// <summary>
    /// An end time signed with the token. It does not give the token away, holds on every server with the same
    /// settings, and ends when the token is withdrawn.
    /// </summary>
    public string StartSession(string token) =>
        Session(Hash(token), (clock.GetUtcNow() + SessionLength).ToUnixTimeSeconds());

    public Right OfSession(string session) =>
        long.TryParse(session.Split('.')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var endS)
        && endS > clock.GetUtcNow().ToUnixTimeSeconds()
            ? Match(Hash(session), hash => Hash(Session(hash, endS)))
            : Right.None;

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static string Session(byte[] key, long endS)
    {
        var end = endS.ToString(CultureInfo.InvariantCulture);
        return $"{end}.{Base64Url.EncodeToString(HMACSHA256.HashData(key, Encoding.ASCII.GetBytes(end)))}";
    }

    private Right Match(byte[] presented, Func<byte[], byte[]> expected) =>
        known.Aggregate(Right.None, (right, token) =>
            CryptographicOperations.FixedTimeEquals(presented, expected(token.Hash)) ? token.Right : right
        );
}
