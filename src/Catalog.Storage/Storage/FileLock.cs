using Catalog.Marc;

namespace Catalog.Index.Storage;

/// <summary>A lock between processes, and between threads, that the system frees when its holder dies.</summary>
public sealed class FileLock(string path)
{
    /// <returns>The held lock, or null when another holds it.</returns>
    public IDisposable? TryTake(bool shared = false)
    {
        try
        {
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, shared ? FileShare.Read : FileShare.None);
        }
        catch (DirectoryNotFoundException) when (Directory.Exists(Path.GetDirectoryName(Path.GetDirectoryName(path))))
        {
            // Somebody has tidied the folder of locks away.
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return TryTake(shared);
        }
        catch (IOException fault) when (fault.GetType() == typeof(IOException) && File.Exists(path))
        {
            return null;
        }
    }

    public IDisposable Take(bool shared = false)
    {
        var deadline = Environment.TickCount64 + (long)Store.Patience.TotalMilliseconds;
        while (Environment.TickCount64 < deadline)
        {
            if (TryTake(shared) is { } held)
            {
                return held;
            }

            Thread.Sleep(5);
        }

        throw new CatalogException($"Another bathserver has held {path} for {Store.Patience.TotalMinutes} minutes.");
    }

    public bool IsHeld()
    {
        using var held = TryTake();
        return held is null;
    }
}
