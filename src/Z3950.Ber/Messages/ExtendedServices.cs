using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>An Extended Services request, which asks for a task such as an update.</summary>
/// <param name="Parameters">Null when the request has none.</param>
internal sealed record TaskRequest(
    TaskFunction Function, Oid PackageType, WaitAction WaitAction, TaskParameters? Parameters) : Request;

internal enum TaskFunction
{
    Create = 1,
    Delete,
    Modify,
}

internal enum WaitAction
{
    Wait = 1,
    WaitIfPossible,
    DoNotWait,
    DoNotReturnPackage,
}

/// <summary>What is special to one kind of task.</summary>
/// <param name="Type">The kind of task, and for an update also its version.</param>
internal abstract record TaskParameters(Oid Type);

/// <summary>The parameters of a task that we do not know.</summary>
internal sealed record OtherParameters(Oid Type) : TaskParameters(Type);

/// <summary>Index Data's Admin service.</summary>
internal sealed record AdminParameters(AdminAction Action) : TaskParameters(Oid.Admin);

internal enum AdminAction
{
    Reindex = 1,
    Truncate,
    Drop,
    Create,
    Import,
    Refresh,
    Commit,
    Shutdown,
    Start,
}

/// <param name="IsQualified">An action qualifier changes the meaning of the action.</param>
internal sealed record UpdateParameters(
    Oid Type, UpdateAction Action, string Database, bool IsQualified, IReadOnlyList<SuppliedRecord> Records)
    : TaskParameters(Type);

internal enum UpdateAction
{
    Insert = 1,
    Replace,
    Delete,
    ElementUpdate,

    /// <summary>Its meaning is left to the server. ZOOM sends it by default, and Zebra inserts or replaces.</summary>
    SpecialUpdate,
}

/// <param name="Id">Null when the client gave none.</param>
/// <param name="Content">The record in whatever format. Clients label it wrongly, so the label is not kept.</param>
/// <param name="NamesVersion">The update is meant only for one version of the stored record.</param>
internal sealed record SuppliedRecord(string? Id, byte[] Content, bool NamesVersion, Correlation? Correlation);

/// <summary>The client's own mark on a record, which the result echoes.</summary>
internal sealed record Correlation(string? Note, long? Id);

/// <param name="Failures">Empty when the whole task is done.</param>
/// <param name="Package">Null when none is sent.</param>
internal sealed record TaskResponse(IReadOnlyList<Diagnostic> Failures, UpdatePackage? Package = null) : Response
{
    /// <summary>What was done, for the log. It is not sent.</summary>
    public string Summary { get; init; } = "done";
}

/// <summary>The task package of an update: what was asked, and a result for each record.</summary>
internal sealed record UpdatePackage(UpdateParameters Asked, IReadOnlyList<RecordResult> Results);

/// <param name="Id">The record's id in the database; null if it failed.</param>
/// <param name="Receipt">Lines that say what was done with a record that succeeded, and what was repaired.</param>
internal sealed record RecordResult(string? Id, Correlation? Correlation, Diagnostic? Failure, string Receipt = "");
