using System.Data.Common;

namespace Catalog.Index.Storage;

/// <summary>
/// A database's side of a <see cref="Connection"/>. It serves one thread at a time, and reports every fault as a
/// <see cref="DbException"/>.
/// </summary>
internal interface ISqlSession : IDisposable
{
    /// <summary>The id of the row that was last inserted.</summary>
    long LastRowId { get; }

    /// <summary>The number of rows that the last INSERT, UPDATE or DELETE changed.</summary>
    int RowsChanged { get; }

    bool InTransaction { get; }

    /// <summary>Makes one statement ready to run. The same SQL comes again and again, and is worth keeping.</summary>
    /// <param name="values">One for each <c>?</c> in order; <c>?2</c> stands for the second.</param>
    ISqlStatement Start(string sql, ReadOnlySpan<SqlValue> values);

    /// <summary>Runs any number of statements that take no values.</summary>
    void RunScript(string sql);
}
