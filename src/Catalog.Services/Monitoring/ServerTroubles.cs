using System.Text.Json;
using Catalog.Index.Storage;

namespace Catalog.Services.Monitoring;

/// <summary>
/// What only the running server knows to be wrong. It keeps a copy in a file, from which the command status reads it.
/// </summary>
internal sealed class ServerTroubles(Store store)
{
    private readonly string path = Path.Combine(store.LocksFolder, "troubles.json");
    private volatile Condition[] troubles = [];
    private Condition[]? saved;

    /// <summary>In the server, what it last reported. In a command, the copy in the file, if a server runs.</summary>
    public IReadOnlyList<Condition> Read()
    {
        if (store.IsServing)
        {
            return troubles;
        }

        var hasReport = store.NamedLock(LockNames.Serving).IsHeld() && File.Exists(path);
        return hasReport ? JsonSerializer.Deserialize<Condition[]>(File.ReadAllBytes(path))! : [];
    }

    public void Report(Condition[] present)
    {
        troubles = present;
        if (saved is not null && saved.SequenceEqual(present))
        {
            return;
        }

        try
        {
            var unfinished = $"{path}.{Environment.ProcessId}";
            File.WriteAllBytes(unfinished, JsonSerializer.SerializeToUtf8Bytes(present));
            File.Move(unfinished, path, overwrite: true);
            saved = present;
        }
        catch (IOException)
        {
            // The disk is full, which status sees for itself. The next round tries again.
        }
    }
}
