using System.Data.Common;

namespace Catalog.Index.Storage;

/// <summary>
/// Tells what a database's exception means, for code that has no store at hand. Every database throws a
/// <see cref="DbException"/> of its own, so that is the type to catch.
/// </summary>
internal static class StoreFaults
{
    public static bool IsDiskFull(Exception? fault) => KindOf(fault) == StoreFault.DiskFull;

    public static bool IsOutOfMemory(Exception? fault) => KindOf(fault) == StoreFault.OutOfMemory;

    private static StoreFault KindOf(Exception? fault) => SqliteFaults.KindOf(fault);
}
