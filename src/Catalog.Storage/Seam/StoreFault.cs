namespace Catalog.Index.Storage;

/// <summary>The faults of a database that the program treats in a way of their own.</summary>
internal enum StoreFault
{
    Other,
    DiskFull,
    OutOfMemory,
    Damaged,
}
