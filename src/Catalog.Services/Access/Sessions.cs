using System.Collections.Concurrent;
using System.Data.Common;
using System.Security.Cryptography;
using Catalog.Index.Storage;
using Catalog.Marc;
using Serilog;

namespace Catalog.Services.Access;

/// <summary>
/// Who is signed in to the pages. A session is a row in the store, so one that has ended stays ended after a restart.
/// The store's triggers end a patron's sessions when the password changes, and when the patron is deleted.
/// </summary>
internal sealed class Sessions(Store store, TimeProvider clock)
{
    private const int MostPerPatron = 100;
    private const int DigitsInId = 32;

    private static readonly TimeSpan LongestLife = TimeSpan.FromDays(7);
    private static readonly TimeSpan LongestWaitForStore = TimeSpan.FromSeconds(2);

    // Sessions that have begun but have no row yet, because another writer has the store or the disk is full.
    private readonly ConcurrentDictionary<string, Session> unsaved = [];

    // Sessions that have ended but still have their row, for the same reasons.
    private readonly ConcurrentDictionary<string, bool> ending = [];

    private readonly Lock sync = new();
    private Task lastWrite = Task.CompletedTask;

    private long EarliestStart => (clock.GetUtcNow() - LongestLife).ToUnixTimeSeconds();

    /// <returns>The session's id, which counts at once even if the store is busy.</returns>
    public async Task<string> BeginAsync(Patron patron)
    {
        var id = RandomNumberGenerator.GetHexString(DigitsInId);
        var session = new Session(patron, clock.GetUtcNow().ToUnixTimeSeconds());
        unsaved[id] = session;
        var saving = InTurn(() => Save(id, session));
        await Task.WhenAny(saving, Task.Delay(LongestWaitForStore));
        return id;
    }

    /// <summary>Costs one look-up by key, and never writes.</summary>
    /// <param name="patron">As the store has them now.</param>
    public bool IsOpen(string id, Patron patron)
    {
        if (ending.ContainsKey(id))
        {
            return false;
        }

        if (unsaved.TryGetValue(id, out var session))
        {
            return session.Patron.PasswordHash == patron.PasswordHash && session.Started >= EarliestStart;
        }

        return store.Read(connection => SessionTable.Contains(connection, id, patron.Id, EarliestStart), isSmall: true);
    }

    /// <summary>The session ends at once. The task completes when that is on disk.</summary>
    public Task EndAsync(string id)
    {
        ending[id] = true;
        return InTurn(() =>
        {
            unsaved.TryRemove(id, out _);
            store.Write(connection => SessionTable.Delete(connection, id));
            ending.TryRemove(id, out _);
        });
    }

    /// <summary>Writes run in order, so that a session's row is never deleted before it is inserted.</summary>
    private Task InTurn(Action write)
    {
        lock (sync)
        {
            lastWrite = lastWrite.ContinueWith(
                _ => write(), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
            return lastWrite;
        }
    }

    private void Save(string id, Session session)
    {
        try
        {
            store.Write(connection => Insert(connection, id, session));
            unsaved.TryRemove(id, out _);
        }
        catch (Exception fault) when (fault is DbException or CatalogException)
        {
            Log.Warning("A session could not be stored, and will end when the server stops: {Cause}", fault.Message);
        }
    }

    private void Insert(Connection connection, string id, Session session)
    {
        SessionTable.Add(connection, id, session.Patron, session.Started);
        SessionTable.DeleteBefore(connection, EarliestStart);
        SessionTable.KeepLatestOthers(connection, session.Patron.Id, besides: id, count: MostPerPatron - 1);
    }

    private sealed record Session(Patron Patron, long Started);
}
