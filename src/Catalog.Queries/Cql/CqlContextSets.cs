using System.Collections.Immutable;
using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries.Cql;

/// <summary>
/// The context sets that give CQL indexes their meaning, under the prefixes that a query has assigned so far.
/// </summary>
public sealed class CqlContextSets
{
    /// <summary>For each prefix, the usual prefix of the set that it stands for.</summary>
    private readonly ImmutableDictionary<string, string> assigned;

    private CqlContextSets(ImmutableDictionary<string, string> assigned) => this.assigned = assigned;

    /// <summary>Each set's usual prefix and its identifier.</summary>
    public static IReadOnlyList<(string Name, string Identifier)> Known { get; } =
    [
        ("cql", "info:srw/cql-context-set/1/cql-v1.2"),
        ("dc", "info:srw/cql-context-set/1/dc-v1.1"),
        ("bath", "http://zing.z3950.org/cql/bath/2.0/"),
        ("rec", "info:srw/cql-context-set/2/rec-1.1"),
        ("sort", "info:srw/cql-context-set/1/sort-v1.0"),
        ("local", "urn:bathserver:cql-context-set:local"),
    ];

    // "srw" was the cql set's name in SRU 1.0, and clients still send it.
    internal static CqlContextSets Usual { get; } = new(
        Known.ToImmutableDictionary(set => set.Name, set => set.Name, StringComparer.OrdinalIgnoreCase)
            .Add("srw", "cql"));

    /// <summary>These sets, with the prefix standing for the known set of that identifier, in any version.</summary>
    /// <param name="prefix">Empty for indexes that have none.</param>
    internal CqlContextSets Assign(string prefix, string identifier)
    {
        foreach (var set in Known)
        {
            if (Unversioned(set.Identifier) == Unversioned(identifier))
            {
                return new CqlContextSets(assigned.SetItem(prefix, set.Name));
            }
        }

        throw Unsupported(identifier);
    }

    /// <summary>The index under its set's usual prefix.</summary>
    internal string Qualify(string index)
    {
        var dot = index.IndexOf('.');
        var hasPrefix = dot >= 0;
        var prefix = hasPrefix ? index[..dot] : "";
        if (assigned.TryGetValue(prefix, out var set))
        {
            return $"{set}.{index[(dot + 1)..]}";
        }

        if (hasPrefix)
        {
            throw Unsupported(prefix);
        }

        return index;
    }

    /// <summary>
    /// A relation, modifier or special index in lower case, without the prefix of the cql or sort set.
    /// </summary>
    internal string Builtin(string name)
    {
        if (name.Split('.', 2) is [var prefix, var rest] && assigned.GetValueOrDefault(prefix) is "cql" or "sort")
        {
            return rest.ToLowerInvariant();
        }

        return name.ToLowerInvariant();
    }

    /// <summary>The access point of an index. One without a prefix may also be an access point's own name.</summary>
    internal AccessPoint Find(string index, AccessPointTable points)
    {
        var name = Qualify(index);
        var point = points.ByCqlName(name);
        if (point is null && !name.Contains('.'))
        {
            point = points.ByName(name);
        }

        return point ?? throw new CqlException(CqlDiagnostic.UnsupportedIndex, $"There is no index {index}.", index);
    }

    private static CqlException Unsupported(string set) =>
        new(CqlDiagnostic.UnsupportedContextSet, $"The context set {set} is not supported.", set);

    private static string Unversioned(string identifier) => identifier.TrimEnd("0123456789./-v".ToCharArray());
}
