using System.Net;
using Catalog.Marc.Delivery.Layouts;
using Catalog.Marc.Holdings;
using Catalog.Services;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol.Partners;

/// <summary>Tells at Init which partner a session belongs to, so that no later request has to.</summary>
internal sealed class PartnerDirectory
{
    // How closely an entry fits: by user, else by address, the narrowest network first, else by client.
    private const int NoMatch = 0;
    private const int ByClient = 1;
    private const int ByWidestNetwork = 2;
    private const int ByUser = int.MaxValue;

    private readonly Z3950Settings site;
    private readonly Entry[] entries;

    /// <exception cref="Catalog.Marc.CatalogException">A setting is wrong.</exception>
    public PartnerDirectory(Z3950Settings site, Dictionary<string, PartnerSettings> partners, ItemSettings items)
    {
        this.site = site;

        // Where two fit equally, the site's own entry goes before a built-in one.
        var builtIn = PartnerSettings.BuiltIn();
        entries =
        [
            .. partners
                .OrderBy(pair => builtIn.ContainsKey(pair.Key))
                .ThenBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
                .Select(pair => new Entry(pair.Key, pair.Value, items)),
        ];
    }

    public IEnumerable<string> Names => entries.Select(entry => entry.Name);

    /// <summary>
    /// The entry that fits most closely. What it does not set comes from the next that fits, so that a library which
    /// is known by its address still gets what its client needs.
    /// </summary>
    /// <returns>Null for a client that is no partner.</returns>
    public Partner? Find(InitRequest init, IPAddress? address)
    {
        var fitting = entries
            .Where(entry => entry.Fit(init, address) != NoMatch)
            .OrderByDescending(entry => entry.Fit(init, address))
            .ToList();
        if (fitting is not [var closest, ..])
        {
            return null;
        }

        var settings = site.Copy();
        foreach (var entry in Enumerable.Reverse(fitting))
        {
            LayOver(settings, entry.Settings);
        }

        var holdings = fitting.Find(entry => entry.Holdings is not null)?.Holdings;
        return new Partner(closest.Name, closest.UserOf(init), settings, holdings);
    }

    private void LayOver(Z3950Settings settings, PartnerSettings partner)
    {
        if (partner.MessageSize is { } size)
        {
            settings.PreferredMessageSize = size;
            settings.MaximumRecordSize = Math.Max(size, site.MaximumRecordSize);
        }

        settings.RecordEncoding = partner.RecordEncoding ?? settings.RecordEncoding;
        settings.TruncationSucceeds = partner.TruncationSucceeds ?? settings.TruncationSucceeds;
    }

    private sealed class Entry(string name, PartnerSettings settings, ItemSettings items)
    {
        private readonly IPNetwork[] networks = Networks.Parse(settings.Address, $"Partners:{name}:Address");

        public string Name => name;

        public PartnerSettings Settings => settings;

        public CopyWriter? Holdings { get; } =
            settings.Holdings is { } preset ? CopyWriter.Of(items, preset, $"Partners:{name}:Holdings") : null;

        public string? UserOf(InitRequest init) => Array.Find(
            settings.User, user => user.Equals(init.Credentials?.User.Trim(), StringComparison.OrdinalIgnoreCase));

        public int Fit(InitRequest init, IPAddress? address)
        {
            if (UserOf(init) is not null)
            {
                return ByUser;
            }

            if (networks.Contain(address))
            {
                var holding = networks.Where(network => Networks.Contain([network], address));
                return ByWidestNetwork + holding.Max(network => network.PrefixLength);
            }

            var software = init.Software ?? "";
            var isClient = settings.Client.Any(text => software.Contains(text, StringComparison.OrdinalIgnoreCase));
            return isClient ? ByClient : NoMatch;
        }
    }
}
