using System.Net;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Services.Mail;
using Z3950.Server.Protocol;

namespace Z3950.Server.Settings;

/// <summary>
/// Finds settings that are each valid, and yet will not do what was meant. The server warns of them as it starts.
/// </summary>
internal static class SettingsReview
{
    private static readonly (Func<ServerSettings, bool> Applies, string Warning)[] Rules =
    [
        (all => all.Http.PublicAddress is null && IsEveryAddress(all.Http.Listen),
            "Http:PublicAddress is not set, so OAI-PMH's Identify, records, feeds and letters name "
            + "this server localhost. "
            + "Set it to the address that others use, such as https://catalogue.example.org"),
        (all => all.Http is { Certificate: null } and not { CertificateKey: null, CertificatePassword: null },
            "Http:CertificateKey and Http:CertificatePassword do nothing without Http:Certificate, "
            + "so HTTP is not encrypted"),
        (all => all.Z3950 is { Certificate: null } and not { CertificateKey: null, CertificatePassword: null },
            "Z3950:CertificateKey and Z3950:CertificatePassword do nothing without Z3950:Certificate, so TLS is off"),
        (all => all.Z3950.Certificate is null && all.Z3950.TlsPort != new Z3950Settings().TlsPort,
            "Z3950:TlsPort does nothing without Z3950:Certificate, so TLS is off"),
        (all => all.Z3950.PreferredMessageSize > all.Z3950.MaximumRecordSize,
            "Z3950:PreferredMessageSize is cut down to Z3950:MaximumRecordSize, which it may not exceed"),
        (all => string.IsNullOrWhiteSpace(all.Mail.Host) && NamesRelay(all.Mail),
            "Mail:User, Mail:Password, Mail:Port and Mail:Security do nothing without Mail:Host, "
            + "so letters go to outbox/"),
        (all => !string.IsNullOrWhiteSpace(all.Mail.Host) && all.Mail is { User: null, Password: not null },
            "Mail:Password does nothing without Mail:User"),
        (all => all.Sru.DefaultRecords > all.Sru.MaximumRecords,
            "Sru:DefaultRecords is cut down to Sru:MaximumRecords"),
        (all => !all.Sdi.Automatic && all.Sdi.NotBefore != TimeSpan.Zero,
            "Sdi:NotBefore does nothing while Sdi:Automatic is false"),
        (all => all.Api.Token != all.Api.Token?.Trim(),
            "Api:Token begins or ends with white space, so no request can match it"),
    ];

    public static IEnumerable<string> Warnings(ServerSettings settings, DatabaseNames names, Store store) =>
    [
        .. Rules.Where(rule => rule.Applies(settings)).Select(rule => rule.Warning),
        .. OfDatabases(settings, names),
        .. OfLibraries(settings, store),
        .. OfPresets(settings),
        .. OfPartners(settings),
        .. OfSources(settings),
    ];

    private static bool IsEveryAddress(string listen) =>
        IPAddress.TryParse(listen, out var address)
            && (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any));

    private static bool NamesRelay(MailSettings mail) =>
        mail is not { User: null, Password: null, Security: MailSecurity.Auto } || mail.Port != new MailSettings().Port;

    private static IEnumerable<string> OfDatabases(ServerSettings settings, DatabaseNames names)
    {
        foreach (var entry in names.All.ExceptBy(names.Stored.Select(stored => stored.Name), entry => entry.Database))
        {
            yield return $"The settings name the database {entry.Database}, but nothing has been loaded into it";
        }

        foreach (var name in settings.Z3950.Marc8Databases.Where(name => names.Find(name) is null))
        {
            yield return $"Z3950:Marc8Databases names {name}, which is no database or base, "
                + "so it stands for the default base";
        }

        foreach (var (name, _) in settings.Databases.Where(pair => pair.Value is { Union: true, LinksArrive: true }))
        {
            yield return $"Databases:{name}:LinksArrive does nothing in a union database, "
                + "where every new record is news";
        }
    }

    private static IEnumerable<string> OfLibraries(ServerSettings settings, Store store)
    {
        var known = settings.Libraries.Count == 0 ? [] : store.Read(ItemTable.Libraries);
        return settings.Libraries.Keys.Except(known, StringComparer.OrdinalIgnoreCase)
            .Select(code => $"The settings name Libraries:{code}, but no item or union record is in that library");
    }

    /// <summary>A built-in entry that matches nobody has been turned off on purpose.</summary>
    private static IEnumerable<string> OfPartners(ServerSettings settings) => settings.Partners
        .Where(pair => pair.Value.MatchesNobody() && !PartnerSettings.BuiltIn().ContainsKey(pair.Key))
        .Select(pair => $"Partners:{pair.Key} has no User, Address or Client, so it applies to nobody");

    private static IEnumerable<string> OfSources(ServerSettings settings)
    {
        foreach (var (name, source) in settings.Sources)
        {
            if (source is { Oai: null, Z3950: null })
            {
                yield return $"Sources:{name} does nothing without an address in Oai or Z3950";
            }

            if (source is { User: null, Password: not null } or { Z3950User: null, Z3950Password: not null })
            {
                yield return $"A password under Sources:{name} does nothing without its user";
            }
        }
    }

    private static List<string> OfPresets(ServerSettings settings)
    {
        try
        {
            _ = new RecordPreparer(settings.Items);
            return [];
        }
        catch (CatalogException fault)
        {
            return [$"Loads will fail with these settings under Items: {fault.Message}"];
        }
    }
}
