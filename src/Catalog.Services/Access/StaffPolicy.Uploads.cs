using Catalog.Index.Loading;
using Catalog.Index.Viewing;

namespace Catalog.Services.Access;

// The rules for uploads: staff may touch only what is their library's.
internal sealed partial class StaffPolicy
{
    /// <summary>Checks what can be decided before the file is read.</summary>
    /// <exception cref="StaffRefusalException">An option is for administrators.</exception>
    public void CheckUpload(Patron staff, LoadOptions options)
    {
        if (options.Force && !MayForce(staff))
        {
            throw new StaffRefusalException("Only administrators can force a load.");
        }

        if (!staff.IsAdmin && options.Changes.Database is { } name && names.Find(name) is null)
        {
            throw new StaffRefusalException($"There is no database {name}, and only administrators can make one.");
        }
    }

    /// <exception cref="StaffRefusalException">A record or row reaches beyond the library's part.</exception>
    public void CheckUpload(Patron staff, LoadOptions options, IEnumerable<UploadStep> steps, CancellationToken cancel)
    {
        if (staff.IsAdmin)
        {
            return;
        }

        var deniedView = ViewUnderLiftableDenials(staff);
        foreach (var step in steps)
        {
            cancel.ThrowIfCancellationRequested();
            var objection = Objection(staff, options, step) ?? ObjectionToLifting(staff, step, deniedView);
            if (objection is not null)
            {
                throw new StaffRefusalException($"Nothing was loaded. {step.Place}: {objection}");
            }
        }
    }

    /// <returns>Why they may not load that record or row; null if they may.</returns>
    private string? Objection(Patron staff, LoadOptions options, UploadStep step)
    {
        if (string.IsNullOrWhiteSpace(staff.Library))
        {
            return "your account names no library. An administrator can give it one, or load the file.";
        }

        if (step.MakesDatabase)
        {
            return "only administrators can load authority records into a database that is still empty.";
        }

        if (step.Location.Length > 0)
        {
            return jurisdiction.ActsFor(staff, step.Location)
                ? null
                : $"it would go to the location {step.Location}, and you work for {staff.Library}.";
        }

        if (Owns(staff, step.Database))
        {
            return null;
        }

        return ready.Rules.IsUnion(step.Database)
            ? $"{step.Database} is a union database. Give your library's code, {staff.Library}, as the contributor."
            : ObjectionInSharedDatabase(staff, options, step);
    }

    private string? ObjectionInSharedDatabase(Patron staff, LoadOptions options, UploadStep step)
    {
        var remedy = $"An administrator can load the file or, if all of {step.Database} is your library's, "
            + $"set Access:DatabaseOwners:{step.Database} to {staff.Library}.";
        if (options.Replace)
        {
            return $"a full export would delete other libraries' records from {step.Database}. {remedy}";
        }

        var foreign = step.Stakes().Find(stake => !jurisdiction.ActsFor(staff, stake.Library));
        if (foreign is null)
        {
            return null;
        }

        var owner = string.IsNullOrWhiteSpace(foreign.Library)
            ? "whose library cannot be told"
            : $"whose library is {foreign.Library}";
        return $"it would touch {foreign.What}, {owner}. You work for {staff.Library}. {remedy}";
    }

    /// <returns>Null when no profile that is locked to them has a denial that a copy can lift.</returns>
    private View? ViewUnderLiftableDenials(Patron staff)
    {
        var denials = store.Read(ProfileTable.All)
            .Where(profile => !MayEdit(staff, profile))
            .SelectMany(profile => profile.Restriction.Denials)
            .Distinct()
            .Where(liftableDenials.Includes)
            .ToList();
        return denials.Count == 0 ? null : views.For(new Restriction(denials));
    }

    /// <summary>
    /// Their own copy is theirs to add, but not where it could uncover a title that is not theirs alone.
    /// </summary>
    private string? ObjectionToLifting(Patron staff, UploadStep step, View? deniedView)
    {
        if (deniedView is null)
        {
            return null;
        }

        var goesToTheirOwnPart = step.Location.Length > 0 || Owns(staff, step.Database);
        if (goesToTheirOwnPart || step.Title() is not { } title)
        {
            return null;
        }

        var isTheirsAlone = title.Stakes.TrueForAll(stake => jurisdiction.ActsFor(staff, stake.Library));
        if (isTheirsAlone || deniedView.Fetch(title.Key) is not null)
        {
            return null;
        }

        return $"its copy could lift another library's denial of the record {title.Key.Id}. "
            + "An administrator can load the file.";
    }
}
