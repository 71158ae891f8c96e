using Catalog.Index.Viewing;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Partners;

/// <summary>Names the setting that would have given a request the answer that its client hoped for.</summary>
internal static class Cures
{
    public const string TruncationLimit = "Z3950:TruncationLimit";

    private static readonly Dictionary<Condition, string> ByCondition = new()
    {
        [Condition.TooManyOperators] = "Z3950:MaxOperands",
        [Condition.TermTooLong] = "Z3950:MaxTermLength",
        [Condition.ResultSetDropped] = "Z3950:MaxResultSets, Z3950:MaxResultSetMemory",
        [Condition.ResourcesExhausted] = "Z3950:SearchTimeout",
        [Condition.DoubtfulPartialResults] = TruncationLimit,
        [Condition.TaskNotAuthorized] = "The column admin in patron import",
        [Condition.TooManyIndexTerms] = TruncationLimit,
        [Condition.BadUserOrPassword] = "Access:UnknownUsersAreAnonymous, Access:RequireLogin, or a new password",
        [Condition.TooManyScanTerms] = "Z3950:MaxScanTerms",
    };

    /// <param name="session">Null when Init itself was refused.</param>
    /// <returns>Null when only the client can mend it.</returns>
    public static string? OfRefusal(Diagnostic diagnostic, Request request, Session? session) =>
        (diagnostic.Condition, session) switch
        {
            (Condition.ValidSubsetOfResults, not null) =>
                $"{session.SettingKey("TruncationSucceeds")}=true, or {TruncationLimit}",
            (Condition.NoSuchDatabase, not null) => $"Databases:{session.FindBase("")?.Database}:Aliases",
            (Condition.DatabaseAccessDenied, not null) => Denials(session),
            (Condition.UnsupportedExtendedService, { Settings.Update: false })
                when request is TaskRequest { Parameters: not OtherParameters } => "Z3950:Update=true",
            _ => ByCondition.GetValueOrDefault(diagnostic.Condition),
        };

    /// <summary>
    /// What narrows a search that found nothing. Whether that is to blame is not worked out, since it would take a
    /// second search: the replay shows it.
    /// </summary>
    public static string? OfNoHits(NamedSet set, Session session)
    {
        if (set.Explained is not null)
        {
            return null;
        }

        if (session.Visitor.View.Restriction.Denials.Count > 0)
        {
            return Denials(session);
        }

        var logical = set.Sources.Select(source => source.Base).FirstOrDefault(IsLogical);
        return logical is null ? "Indexing:Zones, if the text is in a field that is not searched" : Find(logical);
    }

    private static bool IsLogical(Base entry) => entry.Find is not "";

    private static string Find(Base logical) => $"Bases:{logical.Name}:Find";

    private static string Denials(Session session) => $"The denials of the profile {session.Visitor.Profile.Id}";
}
