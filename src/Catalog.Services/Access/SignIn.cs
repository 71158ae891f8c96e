using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Catalog.Services.Access;

/// <summary>Checks passwords. A right one is remembered, so a partner that signs in for every search pays for the slow hash once.</summary>
public sealed class SignIn(Patrons patrons, TimeProvider clock)
{
    private const int MostRemembered = 20_000;

    // A flood of guesses takes at most half of the machine.
    private static readonly SemaphoreSlim Hashing = new(Math.Max(1, Environment.ProcessorCount / 2));

    private readonly byte[] key = RandomNumberGenerator.GetBytes(32);
    private readonly ConcurrentDictionary<string, bool> proven = [];
    private readonly Slowdown byUser = new(clock, freeFailures: 3);

    // Higher, since a whole campus may share one address.
    private readonly Slowdown byStation = new(clock, freeFailures: 20);

    /// <returns>Null for a wrong password, an unknown user, and one who has guessed too often to be heard now.</returns>
    public async ValueTask<Patron?> CheckAsync(IPAddress? address, string user, string password, CancellationToken cancel = default)
    {
        var (station, patron) = ($"{address?.Subscriber()}", patrons.Find(user));

        // Digests, so that neither a password nor a very long name is kept.
        var attempt = Digest($"{station}\n{user.Trim().ToUpperInvariant()}");
        var proof = Digest($"{attempt}\n{patron?.PasswordHash}\n{password}");

        // A remembered password waits too, or the lack of a quick answer would tell a guesser enough.
        if (!await byUser.WaitAsync(attempt, cancel))
        {
            return null;
        }

        if (!proven.ContainsKey(proof)
            && !(await byStation.WaitAsync(station, cancel) && await MatchAsync(patron?.PasswordHash, password, cancel)))
        {
            byUser.Fail(attempt);
            byStation.Fail(station);
            return null;
        }

        if (proven.TryAdd(proof, true) && proven.Count > MostRemembered)
        {
            proven.Clear();
        }

        byUser.Forgive(attempt);
        return patron;
    }

    private static async Task<bool> MatchAsync(string? hash, string password, CancellationToken cancel)
    {
        await Hashing.WaitAsync(cancel);
        try
        {
            return await Task.Factory.StartNew(
                () => Passwords.Match(hash, password), cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            Hashing.Release();
        }
    }

    private string Digest(string text) => Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text)));
}
