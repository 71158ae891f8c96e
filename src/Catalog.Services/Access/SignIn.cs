using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Catalog.Services.Access;

/// <summary>
/// Checks passwords. A right one is remembered, so a partner that signs in for every search pays for the slow hash
/// once.
/// </summary>
public sealed class SignIn(Patrons patrons, TimeProvider clock)
{
    private const int MostRemembered = 20_000;

    // A flood of guesses takes at most half of the machine.
    private static readonly SemaphoreSlim Hashing = new(Math.Max(1, Environment.ProcessorCount / 2));

    private readonly byte[] key = RandomNumberGenerator.GetBytes(HMACSHA256.HashSizeInBytes);

    /// <summary>A set of the sign-ins that have passed the slow hash, so that each request need not.</summary>
    private readonly ConcurrentDictionary<string, bool> proven = [];

    private readonly Slowdown byUser = new(clock, freeFailures: 3);

    // Higher, since a whole campus may share one address.
    private readonly Slowdown byStation = new(clock, freeFailures: 20);

    /// <returns>
    /// Null for a wrong password, an unknown user, and one who has guessed too often to be heard now.
    /// </returns>
    public async ValueTask<Patron?> CheckAsync(
        IPAddress? address, string user, string password, CancellationToken cancel = default)
    {
        var result = await AttemptAsync(address, user, password, cancel);
        return result.Patron;
    }

    internal async ValueTask<SignInResult> AttemptAsync(
        IPAddress? address, string user, string password, CancellationToken cancel)
    {
        var station = $"{address?.Subscriber()}";

        // Digests, so that neither a password nor a very long name is kept.
        var userAtStation = Digest($"{station}\n{user.Trim().ToUpperInvariant()}");

        // After wrong guesses even a password that has been proven waits. If it were answered at once, a guesser
        // could take every slow answer for a no, and need not wait for it.
        if (!await byUser.BeginAsync(userAtStation, cancel))
        {
            return SignInResult.NotHeard;
        }

        // An attempt that is abandoned counts as a failure, or a guesser could hang up on every slow answer.
        var result = SignInResult.Wrong;
        try
        {
            var patron = patrons.Find(user);
            var proof = Digest($"{userAtStation}\n{patron?.PasswordHash}\n{password}");
            result = proven.ContainsKey(proof)
                ? new SignInResult(patron)
                : await ProveAsync(station, patron, password, cancel);
            if (result.Patron is not null)
            {
                Remember(proof);
                byUser.Forgive(userAtStation);
            }

            return result;
        }
        finally
        {
            byUser.End(userAtStation, hasFailed: result.Patron is null);
        }
    }

    /// <summary>Checks the password by its slow hash, once the station has a turn.</summary>
    private async Task<SignInResult> ProveAsync(
        string station, Patron? patron, string password, CancellationToken cancel)
    {
        if (!await byStation.BeginAsync(station, cancel))
        {
            return SignInResult.NotHeard;
        }

        var isRight = false;
        try
        {
            isRight = await MatchAsync(patron?.PasswordHash, password, cancel);
            return isRight ? new SignInResult(patron) : SignInResult.Wrong;
        }
        finally
        {
            byStation.End(station, hasFailed: !isRight);
        }
    }

    private void Remember(string proof)
    {
        if (!proven.ContainsKey(proof) && proven.Count >= MostRemembered)
        {
            proven.Clear();
        }

        proven.TryAdd(proof, true);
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

    private string Digest(string text) =>
        Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(text)));
}

/// <param name="Patron">Null when the attempt is refused.</param>
/// <param name="IsHeard">False when the password was not looked at, because there had been too many attempts.</param>
internal sealed record SignInResult(Patron? Patron, bool IsHeard = true)
{
    public static SignInResult Wrong { get; } = new(Patron: null);

    public static SignInResult NotHeard { get; } = new(Patron: null, IsHeard: false);
}
