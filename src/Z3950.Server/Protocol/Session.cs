using Catalog.Index.AccessPoints;
using Catalog.Index.Viewing;
using Catalog.Services.Access;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>
/// A Z-association: what Init agreed, who the user is, and their result sets. One request at a time uses it.
/// </summary>
internal sealed class Session(
    Z3950Settings settings, AccessPointTable points, DatabaseNames knownNames, InitResponse agreed, Visitor visitor)
    : IDisposable
{
    private const int MostDatabases = 100;

    /// <summary>The name under which every site serves its default base in MARC-8.</summary>
    private const string Marc8Name = "MARC8";

    /// <summary>
    /// Whether the database opened last sends its records in MARC-8. If so, the client's terms are likely MARC-8 too.
    /// </summary>
    private bool prefersMarc8 = settings.RecordEncoding == RecordEncoding.Marc8;

    public Z3950Settings Settings => settings;

    public AccessPointTable Points => points;

    public InitResponse Agreed => agreed;

    public Visitor Visitor { get; set; } = visitor;

    /// <summary>Null for a client that is no partner.</summary>
    public Partner? Partner { get; init; }

    /// <summary>The records of the present response that are too large to be sent whole.</summary>
    public List<OversizeRecord> Oversize { get; } = [];

    /// <summary>The site has library systems that are asked for their copies.</summary>
    public bool HasLiveSources { get; init; }

    /// <summary>Set by the request in hand, if its response still lacks its records.</summary>
    public PostponedRecords? Postponed { get; set; }

    public ResultSets Sets { get; } = new(settings);

    public TermEncoding Encoding { get; } = TermEncodings.Named(agreed.Agreement?.Selected?.Name ?? "");

    /// <summary>
    /// Finds the databases that a request names: as a scope to search, and as a source for each name.
    /// </summary>
    /// <exception cref="Catalog.Index.Queries.QueryException">A name is unknown, or wholly denied.</exception>
    public (Scope Scope, Source[] Sources) Open(IReadOnlyList<string> databases)
    {
        if (databases.Count > MostDatabases)
        {
            throw new DiagnosticException(Condition.TooManyDatabases, MostDatabases);
        }

        if (NamesExplain(databases))
        {
            throw new DiagnosticException(Condition.UnsupportedServiceForDatabase, ExplainKey.DatabaseName);
        }

        var names = databases.Count == 0 ? [Visitor.DefaultName] : databases;
        var scope = Visitor.Scope(names.Select(NameToSearch));
        var sources = new Source[scope.Bases.Count];
        for (var i = 0; i < sources.Length; i++)
        {
            var found = scope.Bases[i];
            var label = names[i].Length > 0 ? names[i] : found.Name;
            sources[i] = new Source(label, found, WantsMarc8(names[i]));
        }

        prefersMarc8 = sources[0].WantsMarc8;
        return (scope, sources);
    }

    /// <summary>Whether one of the names is that of the Explain database.</summary>
    public bool NamesExplain(IReadOnlyList<string> databases)
    {
        for (var i = 0; i < databases.Count; i++)
        {
            if (IsBuiltInName(databases[i], ExplainKey.DatabaseName))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What a request's database name stands for, whether or not the user may search it.</summary>
    public Base? FindBase(string name) => knownNames.Find(Visitor.NameFor(NameToSearch(name)));

    public List<string> OtherNamesOf(Base entry)
    {
        var isDefault = FindBase(Visitor.DefaultName)?.Name == entry.Name;
        return isDefault ? [.. knownNames.AliasesOf(entry), Visitor.DefaultName] : [.. knownNames.AliasesOf(entry)];
    }

    /// <summary>The texts that a term's bytes may stand for, the likelier first.</summary>
    public string[] Readings(TextTerm term)
    {
        if (term.Bytes.Length > settings.MaxTermLength)
        {
            throw new DiagnosticException(Condition.TermTooLong, $"at most {settings.MaxTermLength} bytes");
        }

        return Readings(term.Bytes);
    }

    /// <summary>The texts that a whole query's bytes may stand for, the likelier first.</summary>
    public string[] Readings(byte[] bytes) => Encoding.Readings(bytes, prefersMarc8);

    /// <summary>The key of a setting that a partner has for itself, and the site for everybody else.</summary>
    public string SettingKey(string name) => Partner is null ? $"Z3950:{name}" : $"Partners:{Partner.Name}:{name}";

    /// <summary>The setting that raises a limit of size. Null if the client itself has asked for that limit.</summary>
    public string? SettingThatLifts(int sizeLimit)
    {
        var isOurs = sizeLimit == settings.PreferredMessageSize || sizeLimit == settings.MaximumRecordSize;
        if (!isOurs)
        {
            return null;
        }

        return Partner is null ? "Z3950:MaximumRecordSize, Z3950:PreferredMessageSize" : SettingKey("MessageSize");
    }

    public void Dispose() => Sets.Dispose();

    /// <summary>A name that exists only to ask for MARC-8 stands for the default base.</summary>
    private string NameToSearch(string name) =>
        IsMarc8Database(name) && knownNames.Find(name) is null ? Visitor.DefaultName : name;

    /// <summary>A database of the site's own goes before a name that is built in.</summary>
    private bool IsBuiltInName(string name, string builtIn) =>
        name.AsSpan().Trim().Equals(builtIn, StringComparison.OrdinalIgnoreCase) && knownNames.Find(name) is null;

    private bool IsMarc8Database(string name) =>
        IsBuiltInName(name, Marc8Name)
        || settings.Marc8Databases.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a database's records go out in MARC-8. What Init negotiated overrides the settings.</summary>
    private bool WantsMarc8(string name)
    {
        if (agreed.Agreement is { ForRecordsToo: true })
        {
            return Encoding == TermEncoding.Marc8;
        }

        return settings.RecordEncoding == RecordEncoding.Marc8 || IsMarc8Database(name);
    }
}
