using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>A lock between processes, and between threads, that the system frees when its holder dies.</summary>
public sealed class FileLock(string path) : INamedLock
{
    private const int MillisecondsBetweenTries = 5;

    /// <summary>Takes the lock if that needs no waiting.</summary>
    /// <returns>The held lock, or null when another holds it.</returns>
    public IDisposable? TryTake(bool shared = false)
    {
        try
        {
            var sharing = shared ? FileShare.Read : FileShare.None;
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, sharing);
        }
        catch (DirectoryNotFoundException) when (DataFolderExists())
        {
            // Somebody has tidied the folder of locks away.
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return TryTake(shared);
        }
        catch (IOException fault) when (IsSharingViolation(fault))
        {
            return null;
        }
    }

    /// <summary>Waits for the lock, and takes it.</summary>
    /// <exception cref="CatalogException">Another has held it for five minutes.</exception>
    public IDisposable Take(bool shared = false)
    {
        var patience = INamedLock.Patience;
        var deadline = Environment.TickCount64 + (long)patience.TotalMilliseconds;
        while (Environment.TickCount64 < deadline)
        {
            if (TryTake(shared) is { } held)
            {
                return held;
            }

            Thread.Sleep(MillisecondsBetweenTries);
        }

        throw new CatalogException($"Another bathserver has held {path} for {patience.TotalMinutes} minutes.");
    }

    /// <summary>Whether anybody holds it, alone or shared.</summary>
    public bool IsHeld()
    {
        using var held = TryTake();
        return held is null;
    }

    private bool DataFolderExists()
    {
        var locksFolder = Path.GetDirectoryName(path);
        return Directory.Exists(Path.GetDirectoryName(locksFolder));
    }

    // .NET has no type of exception for it. A plain IOException for a file that is missing has some other cause.
    private bool IsSharingViolation(IOException fault) => fault.GetType() == typeof(IOException) && File.Exists(path);
}
