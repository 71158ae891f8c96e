using System.Security.Cryptography;
using System.Text;
using Catalog.Index;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Services.Sources.Oai;

namespace Catalog.Services.Sources.Pulling;

/// <summary>A source that has an OAI-PMH provider, with its settings checked.</summary>
internal sealed class PulledSource
{
    private const int HashLength = 16;

    /// <exception cref="CatalogException">A setting is wrong.</exception>
    public PulledSource(string name, SourceSettings settings, CatalogSettings site, DatabaseNames names)
    {
        Name = name;
        Settings = settings;
        Address = new ProviderAddress(Key, settings);
        Prefix = settings.Prefix?.Trim() ?? Address.Prefix;
        Set = settings.Set?.Trim() ?? Address.Set;

        var target = SourceTarget.Of(name, settings, site, names);
        Preparer = target.Preparer;
        Stock = Hash(Set, target.Place.Database, target.Place.Location);
        Request = Hash(settings.Oai, Prefix, settings.Items);
    }

    public string Name { get; }

    /// <summary>What the store knows it by. The names of settings ignore case.</summary>
    public string Id => Name.ToLowerInvariant();

    /// <summary>Its section of the settings.</summary>
    public string Key => $"Sources:{Name}";

    public SourceSettings Settings { get; }

    public ProviderAddress Address { get; }

    /// <summary>Null when it is to be chosen.</summary>
    public string? Prefix { get; }

    public string? Set { get; }

    public RecordPreparer Preparer { get; }

    /// <summary>
    /// A hash of the settings that say which records are meant, and where they go. When it changes, the next pull is a
    /// first one.
    /// </summary>
    public string Stock { get; }

    /// <summary>
    /// A hash of the settings that say how the records are asked for and read. When it changes, the next pull is a
    /// full one.
    /// </summary>
    public string Request { get; }

    /// <summary>A part of a lock's name, which must do as the name of a file.</summary>
    public string LockSuffix => Hash(Id);

    /// <summary>The saved place, as far as it still holds under today's settings.</summary>
    public SourcePlace PlaceFrom(SourcePlace? saved)
    {
        if (saved is not null && saved.Stock == Stock && saved.Request == Request)
        {
            return saved;
        }

        return new SourcePlace(Stock, Request)
        {
            Pass = saved?.Pass ?? 0,
            HasStock = saved is { HasStock: true } && saved.Stock == Stock,
        };
    }

    private static string Hash(params string?[] values) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', values))))[..HashLength];
}
