using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;

namespace Catalog.Services.Access;

/// <summary>The stored user profiles. A change applies to every process's next request.</summary>
public sealed class Profiles
{
    private readonly Store store;
    private readonly ProfileRules rules;
    private readonly Jurisdiction jurisdiction;

    public Profiles(Catalogue catalogue)
    {
        store = catalogue.Store;
        rules = new ProfileRules(catalogue.Names, catalogue.AccessPoints, catalogue.Unrestricted);
        jurisdiction = new Jurisdiction(catalogue.Settings);
    }

    public IReadOnlyList<UserProfile> All() => store.Read(ProfileTable.All);

    public UserProfile? Find(string id) => store.Read(connection => ProfileTable.Find(connection, id));

    /// <summary>Each row replaces the profile with its id.</summary>
    public LoadReport Import(TableReader table)
    {
        ProfileImport.RefuseMisspeltRestrictions(table);
        return store.Write(Signal.Access, connection => new ProfileImport(connection, rules).Run(table));
    }

    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public Outcome Save(UserProfile profile) => store.Write(Signal.Access, connection =>
    {
        rules.Check(connection, profile);
        var earlier = ProfileTable.Find(connection, profile.Id);
        ProfileTable.Save(connection, profile);
        return ProfileImport.OutcomeOf(earlier, profile);
    });

    public bool Delete(string id) => store.Write(Signal.Access, connection => ProfileTable.Delete(connection, id));

    /// <summary>Z61-USER-LIBRARY keeps a profile to the staff of that library, and administrators.</summary>
    public bool MayEdit(Patron patron, UserProfile profile) => jurisdiction.Covers(patron, profile);

    /// <summary>Deletes profiles for the command line.</summary>
    /// <returns>For each that existed, what its users get now that all of them are gone.</returns>
    internal List<ProfileRemoval> DeleteAll(string[] ids) => store.Write(Signal.Access, connection =>
    {
        var found = ids
            .Select(id => ProfileTable.Find(connection, id))
            .OfType<UserProfile>()
            .DistinctBy(profile => profile.Id)
            .ToList();
        foreach (var profile in found)
        {
            ProfileTable.Delete(connection, profile.Id);
        }

        var removals = found.ConvertAll(profile => ProfileRemoval.Of(connection, profile));
        foreach (var removal in removals)
        {
            var action = StaffAction.ByCommand(StaffLog.DeleteProfile, removal.Profile.Id);
            StaffLog.Add(connection, action with { Details = removal.ForLog() });
        }

        return removals;
    });
}
