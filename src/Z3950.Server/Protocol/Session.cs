using Catalog.Index;
using Catalog.Index.AccessPoints;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Services;
using Catalog.Services.Access;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>A Z-association: what Init agreed, who the user is, and their result sets. One request at a time uses it.</summary>
internal sealed class Session(Catalogue catalogue, Z3950Settings settings, InitResponse agreed, Visitor visitor) : IDisposable
{
    private const int MostDatabases = 100;

    private bool takesMarc8 = settings.RecordEncoding == RecordEncoding.Marc8;

    public Z3950Settings Settings => settings;

    public AccessPointTable Points => catalogue.AccessPoints;

    public InitResponse Agreed => agreed;

    public Visitor Visitor { get; set; } = visitor;

    public ResultSets Sets { get; } = new(settings);

    public TermEncoding Encoding { get; } = TermEncodings.Named(agreed.Agreement?.Selected?.Name ?? "");

    public SearchLimits Limits(Caller caller, TimeSpan time) => new(settings.TruncationLimit, time, caller.Cancel);

    /// <exception cref="Catalog.Index.Queries.QueryException">A name is unknown, or wholly denied.</exception>
    public (Scope Scope, Source[] Sources) Open(IReadOnlyList<string> databases)
    {
        var names = databases.Count == 0 ? [Visitor.DefaultName]
            : databases.Count <= MostDatabases ? databases
            : throw new DiagnosticException(Condition.TooManyDatabases, MostDatabases);
        var scope = Visitor.Scope(names.Select(name => IsForMarc8(name) && catalogue.Names.Find(name) is null ? null : name));
        Source[] sources =
        [
            .. scope.Bases.Select(
                (entry, place) => new Source(names[place].Length > 0 ? names[place] : entry.Name, entry, WantsMarc8(names[place]))),
        ];
        takesMarc8 = sources[0].WantsMarc8;
        return (scope, sources);
    }

    /// <summary>What a term may say, the likelier first.</summary>
    public string[] Readings(TextTerm term) => term.Bytes.Length <= settings.MaxTermLength
        ? Readings(term.Bytes)
        : throw new DiagnosticException(Condition.TermTooLong, $"at most {settings.MaxTermLength} bytes");

    public string[] Readings(byte[] bytes) => Encoding.Readings(bytes, takesMarc8);

    public void Dispose() => Sets.Dispose();

    private bool IsForMarc8(string name) => settings.Marc8Databases.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase);

    private bool WantsMarc8(string name) => agreed.Agreement is { ForRecordsToo: true }
        ? Encoding == TermEncoding.Marc8
        : settings.RecordEncoding == RecordEncoding.Marc8 || IsForMarc8(name);
}
