using System.Security.Cryptography;
using BitFaster.Caching.Lru;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>The server keeps the sessions, so that a copied cookie is worthless once its owner signs out.</summary>
internal sealed class Sessions : ITicketStore
{
    private const int MostSessions = 100_000;

    private readonly ClassicLru<string, AuthenticationTicket> open = new(MostSessions);

    public async Task<string> StoreAsync(AuthenticationTicket ticket)
    {
        var key = RandomNumberGenerator.GetHexString(32);
        await RenewAsync(key, ticket);
        return key;
    }

    public Task RenewAsync(string key, AuthenticationTicket ticket)
    {
        open.AddOrUpdate(key, ticket);
        return Task.CompletedTask;
    }

    public Task<AuthenticationTicket?> RetrieveAsync(string key) =>
        Task.FromResult(open.TryGet(key, out var ticket) ? ticket : null);

    public Task RemoveAsync(string key) => Task.FromResult(open.TryRemove(key));
}
