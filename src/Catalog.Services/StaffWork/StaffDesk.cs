using System.Data.Common;
using Catalog.Index.Indexing;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Services.Access;
using Catalog.Services.Lists;

namespace Catalog.Services.StaffWork;

/// <summary>
/// All that the staff pages list and do. Each action is put to <see cref="StaffPolicy"/>, and then noted in
/// <see cref="StaffLog"/>. One that is refused is noted too, and throws <see cref="StaffRefusalException"/>.
/// </summary>
internal sealed class StaffDesk(
    Store store, TimeProvider clock, StaffPolicy policy, ProfileRules profileRules, StaffUploads uploads,
    RecordUpdates updates, Snapshots snapshots)
{
    public List<UserProfile> ProfilesFor(Patron staff) =>
        store.Read(ProfileTable.All).FindAll(profile => policy.MayRead(staff, profile));

    public List<SpecialRequest> RequestsFor(Patron staff) => store.Read(connection =>
        SpecialRequestTable.Of(connection, patronId: null)
            .FindAll(request => MayServe(staff, connection, request.PatronId)));

    public List<SavedList> CourseListsFor(Patron staff) => store.Read(connection =>
        SavedRecordTable.Lists(connection, patronId: null)
            .FindAll(list => !list.IsBasket && MayServe(staff, connection, list.PatronId)));

    /// <summary>The newest first.</summary>
    public List<StaffAction> UploadsFor(Patron staff, int count) => store.Read(connection =>
        StaffLogTable.Before(connection, long.MaxValue)
            .Where(entry => entry.Action == StaffLog.Upload && policy.MayReadReport(staff, entry))
            .Take(count)
            .ToList());

    /// <summary>The newest first; null for somebody who may not read the log.</summary>
    public List<StaffAction>? LogFor(Patron staff, long before, int count)
    {
        if (!StaffPolicy.MayReadLog(staff))
        {
            return null;
        }

        return store.Read(connection => StaffLogTable.Before(connection, before).Take(count).ToList());
    }

    /// <returns>What should be said about the profile as it now stands.</returns>
    /// <exception cref="RowException">It says which field is wrong, and why.</exception>
    public List<string> SaveProfile(Patron staff, UserProfile profile)
    {
        var action = StaffAction.By(staff, StaffLog.SaveProfile, profile.Id);
        return ChangeProfiles(action, connection =>
        {
            var before = ProfileTable.Find(connection, profile.Id);
            var remarks = profileRules.Check(connection, profile);
            policy.CheckProfileChange(staff, connection, before, profile);
            ProfileTable.Save(connection, profile);
            StaffLog.Add(connection, action with { Details = ProfileLayout.Differences(before, profile) });
            return remarks;
        });
    }

    /// <param name="evenIfInUse">Without it, a profile that somebody uses stays, so that the page can ask.</param>
    /// <returns>Null when there is no such profile.</returns>
    public ProfileRemoval? DeleteProfile(Patron staff, string id, bool evenIfInUse)
    {
        var action = StaffAction.By(staff, StaffLog.DeleteProfile, id);
        return ChangeProfiles(action, connection =>
        {
            if (ProfileTable.Find(connection, id) is not { } profile)
            {
                return null;
            }

            policy.CheckProfileChange(staff, connection, profile, after: null);
            var removal = ProfileRemoval.Of(connection, profile);
            if (evenIfInUse || !removal.IsInUse)
            {
                ProfileTable.Delete(connection, id);
                StaffLog.Add(connection, action with { Details = removal.ForLog() });
            }

            return removal;
        });
    }

    /// <returns>False when it is not open.</returns>
    public bool CloseRequest(Patron staff, long id)
    {
        var action = StaffAction.By(staff, StaffLog.CloseRequest, $"{id}");
        return NotingRefusal(action, () => store.Write(connection =>
        {
            if (SpecialRequestTable.Find(connection, id) is not { } request)
            {
                return false;
            }

            policy.CheckRequest(staff, connection, PatronOf(connection, request.PatronId));
            SpecialRequestTable.Delete(connection, id);
            StaffLog.Add(connection, action with { Details = [$"From {request.PatronId}"] });
            return true;
        }));
    }

    /// <summary>Loads a file of records or a table of items. Nothing of it is loaded unless all is allowed.</summary>
    /// <exception cref="CatalogException">The file cannot be loaded.</exception>
    public LoadReport Upload(Patron staff, string path, string name, LoadOptions options, CancellationToken cancel)
    {
        var action = StaffAction.By(staff, StaffLog.Upload, $"{name} {Describe(options)}".TrimEnd());
        try
        {
            var report = NotingRefusal(action, () => uploads.Load(staff, path, name, options, cancel));
            Note(action with { Details = [.. report.Summary(), .. report.Problems()] });
            return report;
        }
        catch (Exception fault) when (fault is not StaffRefusalException)
        {
            var reason = fault is OperationCanceledException ? "The server stopped during the load." : fault.Message;
            LoadHistory.AddFailure(store, clock.GetUtcNow(), name, reason);

            // A store that has failed cannot take the note either.
            if (fault is not DbException)
            {
                Note(action with { Details = ["The load failed.", reason] });
            }

            throw;
        }
    }

    /// <summary>Lets in those who may update records. Anybody can ask, so only a patron's refusal is noted.</summary>
    /// <param name="user">Null when anonymous.</param>
    public Patron AdmitToUpdate(Patron? user)
    {
        if (user is null)
        {
            throw new StaffRefusalException("Sign in as an administrator to update records.");
        }

        return NotingRefusal(StaffAction.By(user, StaffLog.Update, subject: ""), () => StaffPolicy.MayUpdate(user)
            ? user
            : throw new StaffRefusalException("Only administrators can update records."));
    }

    /// <inheritdoc cref="RecordUpdates.Apply"/>
    public UpdateResult Update(Patron staff, RecordUpdate update)
    {
        AdmitToUpdate(staff);
        var result = updates.Apply(update);
        var place = $"{update.Database}/{update.Location}".TrimEnd('/');
        Note(StaffAction.By(staff, StaffLog.Update, $"{place} {result}") with { Details = result.Remarks });
        return result;
    }

    private static Patron PatronOf(Connection connection, string id) =>
        PatronTable.Find(connection, id) ?? new Patron(id);

    /// <summary>The options that matter to others, as the command line has them.</summary>
    private static string Describe(LoadOptions options)
    {
        (bool IsGiven, string Text)[] words =
        [
            (options.Changes.Database is not null, $"--database {options.Changes.Database}"),
            (options.Changes.Location is not null, $"--location {options.Changes.Location}"),
            (options.Changes.Backfile, "--backfile"),
            (options.Replace, "--replace"),
            (options.Force, "--force"),
        ];
        return string.Join(' ', words.Where(word => word.IsGiven).Select(word => word.Text));
    }

    private bool MayServe(Patron staff, Connection connection, string patronId) =>
        policy.MayServe(staff, connection, PatronOf(connection, patronId));

    private T ChangeProfiles<T>(StaffAction action, Func<Connection, T> change)
    {
        // The policy may count records while this has the turn to write. Opening the index for the first time may need
        // that turn too, so it is opened beforehand.
        _ = snapshots.Searchable;
        return NotingRefusal(action, () => store.Write(Signal.Access, change));
    }

    private T NotingRefusal<T>(StaffAction action, Func<T> act)
    {
        try
        {
            return act();
        }
        catch (StaffRefusalException refusal)
        {
            Note(action with { IsRefused = true, Details = [refusal.Message] });
            throw;
        }
    }

    private void Note(StaffAction action) => store.Write(connection => StaffLog.Add(connection, action));
}
