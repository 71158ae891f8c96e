using System.Net;
using Catalog.Index.Tables;
using Catalog.Services.Access;

namespace Catalog.Services.Tests.Access;

public sealed class AccessTests : IDisposable
{
    private readonly TestLibrary library = new();

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => library.Dispose();

    [Theory]
    [InlineData("own", "10.1.235.78", "own")]
    [InlineData("member", "10.1.235.78", "GROUP")]
    [InlineData("plain", "10.1.235.78", "010001235078")]
    [InlineData(null, "::ffff:10.1.235.78", "010001235078")]
    [InlineData(null, "10.1.235.9", "010001235")]
    [InlineData(null, "10.1.7.7", "010001")]
    [InlineData(null, "10.2.0.1", "ALEPH")]
    [InlineData(null, "2001:db8::1", "ALEPH")]
    public void The_first_profile_that_exists_is_chosen(string? patron, string address, string expected)
    {
        library.AddPatrons("id,profile", "own,GROUP", "member,GROUP", "plain,", "010002,");
        library.AddProfiles("id", "own", "GROUP", "010001235078", "010001235", "010001", "010", "010002", "ALEPH");
        Assert.Equal(expected, library.Admission.For(patron, IPAddress.Parse(address)).Profile.Id);
    }

    [Theory]
    [InlineData(TableFormat.Csv)]
    [InlineData(TableFormat.Aleph)]
    public void Every_field_survives_an_export(TableFormat format)
    {
        library.AddProfiles(
            "Z61-ID;Denied Library 8;denied-command-8;short_no_lines;auto_full;short_format;short_tags;base;con_lng;"
            + "user_library;856_permission;max_save_mail_files",
            "é1;LAWLIB;wti=été;7;3;37;x;LAWLIB;fre;USM50;no;12");
        if (format == TableFormat.Aleph)
        {
            // The name LAWLIB is too long for the column of a denial.
            library.Profiles.Save(library.Profiles.Find("é1")! with { Denials = [] });
        }

        var text = TestLibrary.Export(ProfileLayout.Layout, format, library.Profiles.All().Select(ProfileLayout.Cells));
        var report = library.ImportProfiles(text.TrimEnd());

        Assert.Equal(1, report.Unchanged);
        var read = library.Profiles.Find("é1")!;
        Assert.Equal(7, read.LinesPerPage);
        Assert.Equal(37, read.ShortFormat);
        Assert.Equal("FRE", read.Language);
        Assert.False(read.Restriction.Links);
    }

    [Theory]
    [InlineData("NOWHERE", "", "no database or base")]
    [InlineData("NOWHERE", "wti=(a", "never closed")]
    [InlineData("UNICORN", "wti=(a", "never closed")]
    [InlineData("", "wti=a", "needs a database")]
    public void A_doubtful_denial_is_refused(string name, string command, string reason)
    {
        var report = library.ImportProfiles("id,denied_library_1,denied_command_1", $"ALEPH,{name},{command}");

        Assert.Contains(reason, report.Rejections.Single().Reason);
    }

    [Theory]
    [InlineData("id", "10.1.235.78", "twelve digits: 010001235078")]
    [InlineData("id,con_lng", "ALEPH,EN", "must be three letters")]
    public void A_wrong_field_of_a_profile_is_refused(string header, string row, string reason) =>
        Assert.Contains(reason, library.ImportProfiles(header, row).Rejections.Single().Reason);

    [Fact]
    public void A_misspelt_column_of_a_restriction_stops_the_import()
    {
        var fault = Assert.Throws<Marc.CatalogException>(
            () => library.ImportProfiles("id,denied_base_1", "ALEPH,LAWLIB"));

        Assert.Contains("looks like a denial or a permission", fault.Message);
    }

    [Fact]
    public void A_preference_never_sheds_a_denial()
    {
        library.Test.Load(TestLibrary.Book("a"), TestLibrary.Book("b", library: "LAW"));
        library.AddPatrons("id", "p");
        library.Patrons.Save("p", new Preferences(LinesPerPage: 5));
        library.AddProfiles("id,denied_library_1,short_no_lines,auto_full", "ALEPH,LAWLIB,50,4");

        var visitor = library.Admission.For("p", null);

        Assert.Equal("a", library.Test.Find("tides", visitor.View));
        Assert.Equal(5, visitor.Profile.LinesPerPage);
        Assert.Equal(4, visitor.Profile.AutoFull);
        Assert.Single(library.Profiles.All());
    }

    [Fact]
    public async Task Any_credentials_pass_while_no_patron_has_a_password() =>
        Assert.NotNull(await library.Admission.AdmitAsync(null, "anybody", "x", Cancel));

    [Fact]
    public async Task Credentials_that_passed_are_refused_after_the_first_password()
    {
        await library.Admission.AdmitAsync(null, "anybody", "x", Cancel);

        library.AddPatrons("id,password", "p,secret");

        Assert.Null(await library.Admission.AdmitAsync(null, "anybody", "x", Cancel));
    }

    [Fact]
    public void The_first_password_draws_a_warning() =>
        Assert.Contains("UnknownUsersAreAnonymous", library.ImportPatrons("id,password", "p,secret").Warnings.Single());

    [Theory]
    [InlineData("anybody", "x")]
    [InlineData("p", "wrong")]
    public async Task Wrong_credentials_are_refused_once_a_patron_has_a_password(string user, string password)
    {
        library.AddPatrons("id,password", "p,secret");

        Assert.Null(await library.Admission.AdmitAsync(null, user, password, Cancel));
    }

    [Fact]
    public async Task A_patron_is_admitted_until_their_password_changes()
    {
        library.AddPatrons("id,password", "p,secret");
        var visitor = await library.Admission.AdmitAsync(null, "p", "secret", Cancel);
        Assert.Equal("p", visitor?.Patron?.Id);

        library.Patrons.Change("p", patron => patron, "another");

        Assert.Null(library.Admission.Again(visitor!));
    }

    [Fact]
    public async Task Repeated_failures_are_slowed()
    {
        library.AddPatrons("id,password", "p,secret");
        var started = System.Diagnostics.Stopwatch.GetTimestamp();
        for (var failures = 0; failures < 3; failures++)
        {
            Assert.Null(await library.Admission.AdmitAsync(null, "p", "wrong", Cancel));
        }

        var unhindered = System.Diagnostics.Stopwatch.GetElapsedTime(started);

        // The clock stands still, so an attempt that has to wait cannot end.
        Task<Visitor?>[] attempts =
        [
            .. Enumerable.Range(0, 2).Select(_ => library.Admission.AdmitAsync(null, "p", "wrong", Cancel).AsTask()),
        ];
        await Assert.ThrowsAsync<TimeoutException>(() => Task.WhenAll(attempts).WaitAsync(2 * unhindered, Cancel));
        library.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.All(await Task.WhenAll(attempts), Assert.Null);
    }
}
