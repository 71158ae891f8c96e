using System.Net;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

/// <summary>Whoever makes a request, with the profile that was chosen for them and its view of the catalogue.</summary>
/// <param name="Patron">Null when anonymous.</param>
/// <param name="Profile">With the patron's display preferences laid over it.</param>
/// <param name="Reason">Why that profile was chosen.</param>
public sealed record Visitor(
    Patron? Patron, IPAddress? Address, UserProfile Profile, string Reason, View View, string DefaultBase)
{
    /// <summary>The name that stands for the default base.</summary>
    public const string DefaultName = "Default";

    /// <summary>The state of patrons and profiles from which this was worked out.</summary>
    internal long Signal { get; init; }

    /// <summary>
    /// The databases and bases of those names; the default base for none, for a blank name, and for "Default".
    /// </summary>
    /// <exception cref="Catalog.Index.Queries.QueryException">A name is unknown, or wholly denied.</exception>
    public Scope Scope(params IEnumerable<string?> names) => View.Scope(names.DefaultIfEmpty().Select(NameFor));

    /// <summary>The name itself, or the default base for a blank name and for "Default".</summary>
    public string NameFor(string? name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Trim().Equals(DefaultName, StringComparison.OrdinalIgnoreCase))
        {
            return DefaultBase;
        }

        return name;
    }
}
