using System.Net;
using Catalog.Index;
using Catalog.Marc;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Monitoring;
using Catalog.Services.Partners;
using Catalog.Services.Sources.Live;
using Catalog.Services.StaffWork;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Connections;
using Z3950.Server.Protocol.Partners;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Tests.Protocol;

/// <summary>The Z39.50 side of the server on a throw-away catalogue, within the test's process.</summary>
internal sealed class TestTarget : IDisposable
{
    /// <summary>An Init for version 3 that asks for every option and leaves the sizes to the server.</summary>
    public static readonly InitRequest InitRequest = new(
        Versions.One | Versions.Two | Versions.Three,
        Options: ~Options.None,
        PreferredMessageSize: 0,
        MaximumRecordSize: 0,
        Credentials: null,
        Proposal: null,
        Software: null);

    private readonly TestCatalogue data = new();
    private readonly SearchLanes lanes = new();
    private readonly RequestStatistics statistics = new(TimeProvider.System);
    private readonly Admission admission;
    private readonly List<Listener> listeners = [];

    public TestTarget(params IEnumerable<MarcRecord> records)
    {
        data.Load(records);
        var access = new AccessSettings();
        var signIn = new SignIn(new Patrons(Catalogue.Store, access), TimeProvider.System);
        admission = new Admission(Catalogue, access, signIn);
        Desk = Staffing.Desk(Catalogue, Staffing.Policy(Catalogue, access));
    }

    public Catalogue Catalogue => data.Catalogue;

    public StaffDesk Desk { get; }

    /// <summary>An anonymous session, for calling the services directly.</summary>
    public Session OpenSession(Z3950Settings? settings = null, InitRequest? init = null)
    {
        settings ??= new Z3950Settings();
        var agreed = InitService.Negotiate(init ?? InitRequest, settings);
        return new Session(settings, Catalogue.AccessPoints, Catalogue.Names, agreed, admission.Public);
    }

    /// <summary>What answers one connection's requests, before any Init.</summary>
    public RequestDispatcher CreateDispatcher() =>
        CreateDispatcher(new Z3950Settings(), partners: [], new PartnerActivity(partners: [], TimeProvider.System));

    public RequestDispatcher CreateDispatcher(
        Z3950Settings settings, Dictionary<string, PartnerSettings> partners, PartnerActivity activity)
    {
        var directory = new PartnerDirectory(settings, partners, Catalogue.Settings.Items);
        var caller = new Caller(IPAddress.Loopback, settings.SearchTimeout, CancellationToken.None);
        return new RequestDispatcher(TargetWith(settings) with { Partners = directory, Activity = activity }, caller);
    }

    /// <summary>Opens a loopback port with those settings, until the listeners are stopped.</summary>
    /// <returns>The port's number.</returns>
    public async Task<int> ListenAsync(Z3950Settings settings)
    {
        settings.Port = Ports.Free();
        var listener = new Listener(TargetWith(settings), statistics, announceServer: () => { });
        listeners.Add(listener);
        await listener.StartAsync(CancellationToken.None);
        await listener.StartedAsync(CancellationToken.None);
        return settings.Port;
    }

    public async Task StopListeningAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        foreach (var listener in listeners)
        {
            await listener.StoppingAsync(patience.Token);
            await listener.StopAsync(patience.Token);
            listener.Dispose();
        }

        listeners.Clear();
    }

    public void Dispose()
    {
        lanes.Dispose();
        data.Dispose();
    }

    private Target TargetWith(Z3950Settings settings) => new(
        settings,
        Catalogue.AccessPoints,
        Catalogue.Names,
        admission,
        Desk,
        new PartnerDirectory(settings, partners: [], Catalogue.Settings.Items),
        new PartnerActivity(partners: [], TimeProvider.System),
        lanes,
        new LiveAvailability([]),
        new RequestLog(statistics));
}
