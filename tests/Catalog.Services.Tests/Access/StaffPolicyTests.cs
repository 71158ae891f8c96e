using Catalog.Index.Viewing;
using Catalog.Services.Access;

namespace Catalog.Services.Tests.Access;

public sealed class StaffPolicyTests : IDisposable
{
    private const long NorthsRequest = 1;
    private const long SouthsRequest = 2;

    private readonly TwoLibraries site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("north", "", "must keep these restrictions: UNICORN (wti=secret)")]
    [InlineData("nils", "wti=secret", "outranks 01000200")]
    [InlineData("nora", "", "would show records")]
    [InlineData("UNUSED", "", "must keep")]
    [InlineData("010001003", "", "outranks ALEPH")]
    [InlineData("NGROUP", "wti=secret", "would show records that 01000200 denies")]
    [InlineData("sam", "wti=secret;wti=private", "a patron of another library")]
    [InlineData("sue", "wti=secret;wti=private", "a patron of another library")]
    [InlineData("MISSING", "wti=secret;wti=private", "a patron of another library")]
    [InlineData("guest", "wti=secret;wti=private", "cannot be told")]
    [InlineData("010002003", "wti=secret;wti=private", "cannot be told")]
    [InlineData("010002", "wti=secret;wti=private", "cannot be told")]
    [InlineData("aleph", "wti=secret", "Only staff of SOUTH")]
    public void No_profile_gets_round_a_locked_one(string id, string commands, string reason) =>
        AssertRefused(reason, Profile(id, commands));

    [Theory]
    [InlineData("nils", "wti=secret;wti=private")]
    [InlineData("010001", "wti=secret")]
    [InlineData("010001003", "wti=secret")]
    [InlineData("NGROUP", "wti=secret or wti=private")]
    public void Staff_may_lift_their_own_denials_and_add_profiles_that_keep_the_locked_ones(string id, string commands)
    {
        site.Desk.SaveProfile(site["north"], Profile(id, commands));
        Assert.Equal(Profile(id, commands).Restriction, site.Profiles.Find(id)?.Restriction);
    }

    [Fact]
    public void A_locked_permission_is_kept_like_a_denial() =>
        AssertRefused("856_permission N", Profile("010001", "wti=secret") with { Permissions = Permissions.All });

    [Fact]
    public void A_deletion_cannot_uncover_a_profile_that_lacks_a_locked_denial()
    {
        site.ImportProfiles(
            "id,user_library,denied_library_1,denied_command_1", "NGROUP,,,", "nora,,UNICORN,wti=secret");
        Assert.Throws<StaffRefusalException>(() => site.Desk.DeleteProfile(site["north"], "nora", evenIfInUse: true));
    }

    [Theory]
    [InlineData("north", "NORTH", "SOUTH", "give a profile to SOUTH")]
    [InlineData("north", "", "NORTH", "shared with other libraries")]
    [InlineData("annex", "NORTH", "ANNEX", "shared with other libraries")]
    public void A_profile_is_neither_given_away_nor_taken_over(string staff, string owner, string wanted, string reason)
    {
        site.ImportProfiles("id,user_library", $"OPEN,{owner}");
        AssertRefused(reason, new UserProfile("OPEN") { UserLibrary = wanted }, staff);
    }

    [Fact]
    public void Lists_hold_what_is_the_librarys_own_or_nobodys()
    {
        var north = site["north"];
        Assert.Equal(["nora", "guest"], site.Desk.RequestsFor(north).Select(request => request.PatronId));
        Assert.Equal(["guest", "nora"], site.Desk.CourseListsFor(north).Select(list => list.PatronId));
        Assert.Equal(["010001", "ALEPH", "NGROUP"], site.Desk.ProfilesFor(north).Select(profile => profile.Id));
    }

    [Fact]
    public void Deeds_and_refusals_are_logged_for_administrators()
    {
        site.Desk.CloseRequest(site["north"], NorthsRequest);
        Assert.Throws<StaffRefusalException>(() => site.Desk.CloseRequest(site["north"], SouthsRequest));

        var log = site.Desk.LogFor(site["chief"], before: long.MaxValue, count: 2)!;

        Assert.All(log, entry => Assert.Equal("north", entry.Who));
        Assert.Equal([$"{SouthsRequest}", $"{NorthsRequest}"], log.Select(entry => entry.Subject));
        Assert.Equal([true, false], log.Select(entry => entry.IsRefused));
    }

    [Fact]
    public void A_promotion_by_import_is_logged()
    {
        site.ImportPatrons("id,admin", "north,Y");

        var entry = site.Desk.LogFor(site["chief"], before: long.MaxValue, count: 1)!.Single();

        Assert.Equal("north: was staff of NORTH, is now an administrator", entry.Details[1]);
    }

    [Fact]
    public void Other_staff_cannot_read_the_log() =>
        Assert.Null(site.Desk.LogFor(site["south"], before: long.MaxValue, count: 1));

    [Theory]
    [InlineData("north", "", true)]
    [InlineData("north", "NORTH", true)]
    [InlineData("north", "ANNEX", true)]
    [InlineData("annex", "NORTH", true)]
    [InlineData("north", "SOUTH", false)]
    [InlineData("chief", "SOUTH", true)]
    [InlineData("nora", "NORTH", false)]
    public void A_profile_is_for_the_staff_of_its_library(string staff, string owner, bool mayEdit)
    {
        var profile = new UserProfile("ANY") { UserLibrary = owner };

        Assert.Equal(mayEdit, site.Profiles.MayEdit(site[staff], profile));
    }

    [Fact]
    public void Refusals_cannot_push_deeds_out_of_the_log()
    {
        var refusal = StaffAction.By(site["north"], StaffLog.Upload, "file") with { IsRefused = true };
        site.Catalogue.Store.Write(connection =>
        {
            for (var count = 0; count < StaffLog.MostKept + 10; count++)
            {
                StaffLog.Add(connection, refusal);
            }
        });

        var log = site.Desk.LogFor(site["chief"], long.MaxValue, int.MaxValue)!;
        Assert.Equal(StaffLog.MostKept, log.Count(entry => entry.IsRefused));
        Assert.Contains(log, entry => entry.Action == StaffLog.ImportProfiles);
    }

    private static UserProfile Profile(string id, string commands) => new(id)
    {
        UserLibrary = "NORTH",
        Permissions = Permissions.All & ~Permissions.Links,
        Denials =
        [
            .. commands.Split(';', StringSplitOptions.RemoveEmptyEntries)
                .Select((command, place) => (place + 1, new Denial("UNICORN", command))),
        ],
    };

    private void AssertRefused(string reason, UserProfile profile, string staff = "north") => Assert.Contains(
        reason, Assert.Throws<StaffRefusalException>(() => site.Desk.SaveProfile(site[staff], profile)).Message);
}
