using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Catalog.Index.Storage;

/// <summary>Tells what SQLite's error numbers mean to the program.</summary>
internal static class SqliteFaults
{
    public static StoreFault KindOf(Exception? fault) => fault switch
    {
        SqliteException { SqliteErrorCode: raw.SQLITE_FULL } => StoreFault.DiskFull,
        SqliteException { SqliteErrorCode: raw.SQLITE_NOMEM } => StoreFault.OutOfMemory,
        SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB } => StoreFault.Damaged,
        _ => StoreFault.Other,
    };
}
