using System.Data.Common;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Z3950.Server.Logging;

/// <summary>Puts a fault into one line that says what to do.</summary>
internal static class Faults
{
    // With 32 MB a load crashes inside the runtime's collector, and no message can follow. With 64 MB it gets an
    // exception.
    private const int FewestMegabytes = 48;

    private const string HowToGetMemory =
        "Raise its limit (the container's memory, systemd's MemoryMax, ulimit -v or DOTNET_GCHeapHardLimit)";

    private static long Megabytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;

    /// <summary>Null unless memory is so short that the program may end without a word.</summary>
    public static string? MemoryWarning() => Megabytes < FewestMegabytes
        ? $"The program may use only {Megabytes} MB of memory, and can crash for lack of it. {HowToGetMemory}."
        : null;

    public static string Explain(Exception fault) => Describe(fault).ReplaceLineEndings(" ");

    private static string Describe(Exception fault) => fault switch
    {
        CatalogException => fault.Message,
        _ when IsLackOfMemory(fault) =>
            $"There is not enough memory; the program may use {Megabytes:N0} MB. What was confirmed before is kept. "
            + $"{HowToGetMemory}, or free some memory, and run the command again.",
        _ when StoreFaults.IsDiskFull(fault) =>
            "The disk of the data folder is full. What was confirmed before is kept; "
            + "free some space and run the command again.",
        IOException or UnauthorizedAccessException or DbException => fault.Message,
        _ => $"Unexpected {fault.GetType().Name}: {fault.Message} "
            + "Run it again with --set Log:Level=Debug, and report what that prints.",
    };

    // Tasks, type initialisers and Lucene each wrap the fault in one of their own.
    private static bool IsLackOfMemory(Exception? fault) =>
        fault is OutOfMemoryException
        || StoreFaults.IsOutOfMemory(fault)
        || (fault is not null && IsLackOfMemory(fault.InnerException));
}
