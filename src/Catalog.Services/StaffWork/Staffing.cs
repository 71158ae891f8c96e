using Catalog.Index;
using Catalog.Services.Access;

namespace Catalog.Services.StaffWork;

/// <summary>Puts the services for staff together from the parts of a catalogue.</summary>
internal static class Staffing
{
    public static StaffPolicy Policy(Catalogue catalogue, AccessSettings settings) => new(
        catalogue.Store,
        catalogue.Names,
        catalogue.Ready,
        new Jurisdiction(catalogue.Settings),
        new LiftableDenials(catalogue.Names, catalogue.AccessPoints),
        catalogue.Views,
        settings);

    public static StaffDesk Desk(Catalogue catalogue, StaffPolicy policy) => new(
        catalogue.Store,
        catalogue.Clock,
        policy,
        new ProfileRules(catalogue.Names, catalogue.AccessPoints, catalogue.Unrestricted),
        new StaffUploads(catalogue, policy),
        new RecordUpdates(catalogue),
        catalogue.Snapshots);
}
