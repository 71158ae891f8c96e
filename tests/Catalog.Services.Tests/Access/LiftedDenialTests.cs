using Catalog.Services.Access;
using Catalog.Services.Languages;

namespace Catalog.Services.Tests.Access;

/// <summary>Whatever changes who is denied what says so.</summary>
public sealed class LiftedDenialTests : IDisposable
{
    private readonly TwoLibraries site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_denial_of_an_unknown_name_applies_to_every_database()
    {
        var report = site.ImportProfiles("id,denied_library_1,denied_command_1", "sam,CLOSD,wti=(one or southern)");
        Assert.Contains(
            "CLOSD is no database or base, so its command applies to every database", report.Warnings.Single());

        var view = site.Visit("sam", TwoLibraries.OtherStation).View;
        Assert.Equal("n", site.Test.Find("wti=(northern or southern)", view));
        Assert.Equal("s s", site.Test.Find("wti=(one or two)", view, "UNION"));
    }

    [Fact]
    public void Denials_that_apply_to_nobody_are_named() => Assert.EndsWith(
        "apply to nobody yet. Profiles: ALPEH, 01000.",
        site.ImportProfiles("id,denied_library_1", "ALPEH,UNION", "01000,UNION", "missing,UNION", "sam,UNION")
            .Warnings.Single());

    [Fact]
    public void An_id_with_a_control_character_is_refused()
    {
        var report = TestLibrary.Import(site.Profiles.Import, ProfileLayout.Layout, "id", "\"ALEPH\tx\"");

        Assert.Contains("control character", report.Rejections.Single().Reason);
    }

    [Fact]
    public void An_unknown_default_base_is_said_and_costs_no_denial()
    {
        var report = site.ImportProfiles(
            "id,base,denied_library_1,denied_command_1", "ALEPH,USM01,UNICORN,wti=southern");

        Assert.Contains(report.Warnings, line => line.Contains("USM01 does not exist, so UNICORN takes its place"));
        var visitor = site.Visit(null, TwoLibraries.OtherStation);
        Assert.Equal("UNICORN", visitor.DefaultBase);
        Assert.Equal("n", site.Test.Find("wti=(northern or southern)", visitor.View));
    }

    [Theory]
    [InlineData("ALEPH", "everybody who has no other. Without it they get the built-in default")]
    [InlineData("01000200", "Without it they get ALEPH. That lifts these restrictions: UNICORN (wti=private).")]
    [InlineData("SGROUP", "(1): sue. Without it they get their station's profile, or else ALEPH.")]
    public void A_deletion_names_the_users_and_what_they_get(string id, string expected) =>
        Assert.Contains(expected, site.Profiles.DeleteAll([id]).Single().Describe(Language.English).Single());

    [Fact]
    public void A_deletion_does_not_promise_a_profile_that_goes_with_it() => Assert.Contains(
        "they get the built-in default", site.Profiles.DeleteAll(["010001", "ALEPH"])[0].Describe(Language.English)[0]);

    [Fact]
    public void An_import_says_what_its_absent_columns_lift() => Assert.EndsWith(
        "UNICORN (wti=secret); 856_permission N; user_library SOUTH. Profiles: ALEPH.",
        site.ImportProfiles("id,short_no_lines", "ALEPH,10").Warnings.Single());

    [Fact]
    public void An_import_that_clears_a_cell_means_it() => Assert.Empty(
        site.ImportProfiles("id,denied_library_1,denied_command_1,856_permission,user_library", "ALEPH,,,Y,").Warnings);

    [Theory]
    [InlineData("sue,", "SGROUP to ALEPH lifts these restrictions: UNICORN (wti=private). Patrons: sue.")]
    [InlineData("01000200,", "a profile that applied to stations")]
    public void A_patron_import_says_what_it_lifts(string row, string expected) =>
        Assert.Contains(expected, site.ImportPatrons("id,profile", row).Warnings.Single());

    [Fact]
    public void A_move_to_a_stricter_profile_needs_no_word() =>
        Assert.Empty(site.ImportPatrons("id,profile", "sam,SGROUP").Warnings);
}
