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
    /// <summary>
    /// With a lower limit of open files the assemblies are not preloaded. Each keeps two handles, and all together
    /// some 500.
    /// </summary>
    private const int FewestHandles = 1000;

    /// <summary>Assemblies whose references are not followed, since they forward to the whole platform.</summary>
    private static readonly string[] Facades = ["netstandard", "mscorlib", "System", "System.Core"];

    /// <summary>The assembly that the runtime itself asks for, to write a stack trace.</summary>
    private static readonly AssemblyName StackTraces = new("System.Diagnostics.StackTrace");

    public static void Run()
    {
        LoadNativeLibraries();

        var limit = FileHandles.Limit();
        if (limit < FewestHandles)
        {
            Log.Warning("The limit of {Limit} open files leaves little room for connections. Raise it", limit);
            return;
        }

        LoadAssemblies();
    }

    /// <summary>Loads every assembly that the server refers to, directly or through others.</summary>
    private static void LoadAssemblies()
    {
        HashSet<string?> visited = [];
        var waiting = new Queue<AssemblyName>([typeof(Preloading).Assembly.GetName(), StackTraces]);
        while (waiting.TryDequeue(out var name))
        {
            var isNew = visited.Add(name.Name);
            if (!isNew)
            {
                continue;
            }

            var assembly = TryLoad(name);
            if (assembly is null || Facades.Contains(name.Name))
            {
                continue;
            }

            foreach (var reference in assembly.GetReferencedAssemblies())
            {
                waiting.Enqueue(reference);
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

    /// <summary>Makes the runtime open OpenSSL and zlib, by hashing and compressing a little.</summary>
    private static void LoadNativeLibraries()
    {
        var bytes = SHA256.HashData(RandomNumberGenerator.GetBytes(1));
        using var compressor = new GZipStream(Stream.Null, CompressionLevel.Fastest);
        compressor.Write(bytes);
    }
}
