using Catalog.Index.AccessPoints;
using Catalog.Index.Viewing;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Partners;
using Catalog.Services.Sources.Live;
using Catalog.Services.StaffWork;
using Z3950.Server.Protocol.Partners;

namespace Z3950.Server.Protocol.Services;

/// <summary>What all connections share. "Target" is Z39.50's word for the server.</summary>
internal sealed record Target(
    Z3950Settings Settings,
    AccessPointTable Points,
    DatabaseNames Names,
    Admission Admission,
    StaffDesk Desk,
    PartnerDirectory Partners,
    PartnerActivity Activity,
    SearchLanes Lanes,
    LiveAvailability Live,
    RequestLog Log);
