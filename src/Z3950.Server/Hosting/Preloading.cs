using System.IO.Compression;
using System.Reflection;
using System.Security.Cryptography;
using Serilog;
using Z3950.Server.Listening;

namespace Z3950.Server.Hosting;

/// <summary>
/// Opens at the start all the code that the server may ever need. The runtime would open each library at its first use,
/// and remembers a failure for good: one moment without file handles would break a feature until the next restart.
/// </summary>
internal static class Preloading
{
    // Each assembly keeps two handles, and all of them together some 500.
    private const int FewestHandles = 1000;

    // These only forward to other assemblies, but to all of the platform's.
    private static readonly string[] Facades = ["netstandard", "mscorlib", "System", "System.Core"];

    // The runtime itself asks for this one, to write a stack trace.
    private static readonly AssemblyName StackTraces = new("System.Diagnostics.StackTrace");

    public static void Run()
    {
        LoadNativeLibraries();
        if (FileHandles.Limit() >= FewestHandles)
        {
            LoadAssemblies();
        }
        else
        {
            Log.Warning(
                "The limit of {Limit} open files leaves little room for connections. Raise it", FileHandles.Limit());
        }
    }

    private static void LoadAssemblies()
    {
        HashSet<string?> seen = [];
        var waiting = new Queue<AssemblyName>([typeof(Preloading).Assembly.GetName(), StackTraces]);
        while (waiting.TryDequeue(out var name))
        {
            if (seen.Add(name.Name) && TryLoad(name) is { } assembly && !Facades.Contains(name.Name))
            {
                Array.ForEach(assembly.GetReferencedAssemblies(), waiting.Enqueue);
            }
        }
    }

    private static Assembly? TryLoad(AssemblyName name)
    {
        try
        {
            return Assembly.Load(name);
        }
        catch (FileNotFoundException)
        {
            // Libraries refer to optional parts, such as those for Windows, that are not installed.
            return null;
        }
    }

    // OpenSSL and zlib.
    private static void LoadNativeLibraries()
    {
        var bytes = SHA256.HashData(RandomNumberGenerator.GetBytes(1));
        using var packer = new GZipStream(Stream.Null, CompressionLevel.Fastest);
        packer.Write(bytes);
    }
}
