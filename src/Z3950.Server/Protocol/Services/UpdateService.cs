using Catalog.Marc;
using Catalog.Services.Access;
using Catalog.Services.StaffWork;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Services;

/// <summary>
/// Extended Services: Update, and the Admin service's commit. Whatever the wait action, the answer comes once the
/// change is durable and searchable.
/// </summary>
internal static class UpdateService
{
    private const int MostRecords = 1000;

    public static TaskResponse Refusal(Diagnostic diagnostic) => new([diagnostic]);

    public static TaskResponse Answer(Session session, TaskRequest request, StaffDesk desk, CancellationToken cancel)
    {
        CheckService(request, session.Settings);
        var staff = Admit(session.Visitor, desk);
        CheckTask(request);
        if (request.Parameters is not UpdateParameters update)
        {
            return Commit((AdminParameters)request.Parameters!);
        }

        var response = Update(session, update, change => desk.Update(staff, change), cancel);
        return request.WaitAction == WaitAction.DoNotReturnPackage ? response with { Package = null } : response;
    }

    private static void CheckService(TaskRequest request, Z3950Settings settings)
    {
        if (!Oid.UpdateVersions.Contains(request.PackageType) && request.PackageType != Oid.Admin)
        {
            throw new DiagnosticException(Condition.UnsupportedExtendedService, request.PackageType);
        }

        if (!settings.Update)
        {
            throw new DiagnosticException(
                Condition.UnsupportedExtendedService, "Update is off; the setting Z3950:Update turns it on");
        }
    }

    private static Patron Admit(Visitor visitor, StaffDesk desk)
    {
        try
        {
            return desk.AdmitToUpdate(visitor.Patron);
        }
        catch (StaffRefusalException refusal)
        {
            throw new DiagnosticException(Condition.TaskNotAuthorized, refusal.Message);
        }
    }

    private static void CheckTask(TaskRequest request)
    {
        if (request.Function != TaskFunction.Create)
        {
            throw new DiagnosticException(Condition.InvalidTaskFunction, "no task is kept, so none can be changed");
        }

        if (!Enum.IsDefined(request.WaitAction))
        {
            throw new DiagnosticException(Condition.InvalidWaitAction, (int)request.WaitAction);
        }

        if (request.Parameters is null)
        {
            throw new DiagnosticException(Condition.MissingTaskParameter, "taskSpecificParameters");
        }

        var fitsPackage = request.PackageType == Oid.Admin
            ? request.Parameters is AdminParameters
            : request.Parameters is UpdateParameters;
        if (!fitsPackage)
        {
            throw new DiagnosticException(Condition.InvalidTaskParameters, request.Parameters.Type);
        }
    }

    /// <summary>Scripts that were written for Zebra follow their updates with a commit.</summary>
    private static TaskResponse Commit(AdminParameters admin) => admin.Action == AdminAction.Commit
        ? new TaskResponse(Failures: []) { Summary = "nothing was waiting" }
        : throw new DiagnosticException(Condition.InvalidTaskAction, "of the Admin service, only commit is served");

    /// <summary>Each record succeeds or fails by itself.</summary>
    private static TaskResponse Update(
        Session session, UpdateParameters update, Func<RecordUpdate, UpdateResult> apply, CancellationToken cancel)
    {
        CheckUpdate(update);
        var kind = KindOf(update.Action);

        // In a union database the name goes on with the contributor, as in UNION/LAW.
        var names = update.Database.Split('/', count: 2);
        var database = session.Open([names[0]]).Scope.Bases[0].Name;
        var location = names.ElementAtOrDefault(1);

        List<RecordResult> results = [];
        List<string> summaries = [];
        foreach (var record in update.Records)
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                var done = apply(new RecordUpdate(kind, database, location, record.Id, record.Content));
                var receipt = string.Concat(done.Remarks.Prepend($"{done}").Select(line => line + "\n"));
                results.Add(new RecordResult(done.Id, record.Correlation, Failure: null, receipt));
                summaries.Add($"{done}");
            }
            catch (CatalogException fault)
            {
                var place = update.Records.Count > 1 ? $"Record {results.Count + 1} of {update.Records.Count}: " : "";
                var failure = new Diagnostic(Condition.TaskFailed, place + fault.Message);
                results.Add(new RecordResult(Id: null, record.Correlation, failure));
            }
        }

        var failures = results.Select(result => result.Failure).OfType<Diagnostic>();
        return new TaskResponse([.. failures], new UpdatePackage(update, results))
        {
            Summary = string.Join(", ", summaries),
        };
    }

    /// <summary>Refuses the conditions that a client may put on an update, since we would not keep them.</summary>
    private static void CheckUpdate(UpdateParameters update)
    {
        if (update.Records.Count == 0)
        {
            throw new DiagnosticException(Condition.MissingTaskParameter, "suppliedRecords");
        }

        if (update.Records.Count > MostRecords)
        {
            throw new DiagnosticException(Condition.TooManyRecordsInTask, $"at most {MostRecords}");
        }

        if (update.IsQualified)
        {
            throw new DiagnosticException(Condition.UnsupportedTaskParameter, "actionQualifier");
        }

        if (update.Records.Any(record => record.NamesVersion))
        {
            throw new DiagnosticException(
                Condition.UnsupportedTaskParameter, "supplementalId: a record's version is not checked");
        }
    }

    private static UpdateKind KindOf(UpdateAction action) => action switch
    {
        UpdateAction.Insert => UpdateKind.Insert,
        UpdateAction.Replace => UpdateKind.Replace,
        UpdateAction.Delete => UpdateKind.Delete,
        UpdateAction.SpecialUpdate => UpdateKind.InsertOrReplace,
        _ => throw new DiagnosticException(
            Condition.InvalidTaskAction, $"action {(int)action}; insert, replace or delete the whole record"),
    };
}
