using Catalog.Index;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Alerts;
using Catalog.Services.Mail;
using Catalog.Services.Publishing;
using Catalog.Services.Sources;
using Catalog.Web.Api;
using Catalog.Web.Oai;
using Catalog.Web.Sru;
using Z3950.Server.Inbox;
using Z3950.Server.Logging;
using Z3950.Server.Protocol;

namespace Z3950.Server.Settings;

/// <summary>
/// Every setting. A property here is a section, which services can ask for by its type. A key that is not here is
/// refused.
/// </summary>
internal sealed class ServerSettings : CatalogSettings
{
    /// <summary>The sections that the server records in the store, for commands that are run without them.</summary>
    public static readonly string[] Remembered =
    [
        "Databases", "Bases", "Libraries", "Find", "Indexing", "Items", "Holdings", "TimeZone",
        "Access", "Publishing", "Sdi",
        "Z3950:MaximumRecordSize",
        "Http:PublicAddress", "Http:SiteName", "Http:Listen", "Http:Port", "Http:Certificate",
        "Mail:Host", "Mail:Port", "Mail:From", "Mail:Security",
    ];

    public Z3950Settings Z3950 { get; } = new();

    public Dictionary<string, PartnerSettings> Partners { get; } = PartnerSettings.BuiltIn();

    public HttpSettings Http { get; } = new();

    public AccessSettings Access { get; } = new();

    public SruSettings Sru { get; } = new();

    public PublishingSettings Publishing { get; } = new();

    public OaiSettings Oai { get; } = new();

    public AlertSettings Sdi { get; } = new();

    public MailSettings Mail { get; } = new();

    public ApiSettings Api { get; } = new();

    public InboxSettings Inbox { get; } = new();

    public Dictionary<string, SourceSettings> Sources { get; } = new(StringComparer.OrdinalIgnoreCase);

    public LogSettings Log { get; } = new();
}
