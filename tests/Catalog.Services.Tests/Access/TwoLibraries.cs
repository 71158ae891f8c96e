using System.Net;
using Catalog.Index;
using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Marc;
using Catalog.Marc.Writing;
using Catalog.Services.Access;
using Catalog.Services.Lists;
using Catalog.Services.StaffWork;

namespace Catalog.Services.Tests.Access;

/// <summary>
/// NORTH, with its sublibrary ANNEX, and SOUTH share UNICORN and contribute to UNION. SOUTH has locked ALEPH, which
/// denies the secret title and links, and its own stations' profile, which also denies the private one.
/// </summary>
internal sealed class TwoLibraries : IDisposable
{
    public const string SouthStation = "10.2.3.4";
    public const string NorthStation = "10.1.3.4";
    public const string OtherStation = "10.9.3.4";

    private int files;

    public TwoLibraries()
    {
        Test = new TestCatalogue(new CatalogSettings
        {
            Databases =
            {
                ["UNION"] = new() { Union = true, Aliases = "ALL" },
                ["EMPTY"] = new() { Union = true },
                ["UNICORN"] = new() { Aliases = "BOOKS" },
            },
            Libraries = { ["ANNEX"] = new() { Administration = "NORTH" } },
        });
        Patrons = new Patrons(Catalogue.Store, Settings);
        Profiles = new Profiles(Catalogue);
        Requests = new SpecialRequests(Catalogue.Store, Catalogue.Clock);
        Lists = new SavedLists(Catalogue.Store);
        Policy = Staffing.Policy(Catalogue, Settings);
        Desk = Staffing.Desk(Catalogue, Policy);
        Admission = new Admission(Catalogue, Settings, new SignIn(Patrons, Catalogue.Clock));
        AddRecords();
        AddPeople();
    }

    public AccessSettings Settings { get; } = new();

    public TestCatalogue Test { get; }

    public Catalogue Catalogue => Test.Catalogue;

    public Patrons Patrons { get; }

    public Profiles Profiles { get; }

    public SpecialRequests Requests { get; }

    public SavedLists Lists { get; }

    public StaffPolicy Policy { get; }

    public StaffDesk Desk { get; }

    public Admission Admission { get; }

    public Patron this[string id] => Patrons.Find(id)!;

    /// <param name="copies">Each as LIBRARY:barcode.</param>
    public static MarcRecord Title(string id, string title, params string[] copies) => Records.Book(
        id,
        [
            $"245 00 $a{title}",
            .. copies.Select(copy => copy.Split(':'))
                .Select(copy => $"999 __ $aA1$wLC$i{copy[1]}$lSTACKS$m{copy[0]}$tBOOK"),
        ]);

    public static MarcRecord Holdings(string id, string title, string library) =>
        Records.Of("ny ", id, $"004 {title}", $"852 __ $b{library}$cPER", "866 40 $av.1-9");

    public static MarcRecord Authority(string id, string heading) => Records.Of("nz ", id, $"150 __ $a{heading}");

    public static LoadOptions Into(string? database, string? location = null) =>
        new() { Changes = new ChangeOptions { Database = database, Location = location } };

    public LoadReport Upload(string staff, LoadOptions options, params MarcRecord[] records)
    {
        files++;
        var path = Test.Folder.Write($"{files}.mrc", [.. records.SelectMany(each => Iso2709Writer.ToBytes(each))]);
        return Desk.Upload(this[staff], path, "records.mrc", options, CancellationToken.None);
    }

    public LoadReport UploadTable(string staff, LoadOptions options, params string[] lines)
    {
        files++;
        var path = Test.Folder.Write($"{files}", string.Join('\n', lines) + "\n");
        return Desk.Upload(this[staff], path, "items.csv", options, CancellationToken.None);
    }

    public Visitor Visit(string? patron, string address) => Admission.For(patron, IPAddress.Parse(address));

    public LoadReport ImportProfiles(params string[] lines) => Import(Profiles.Import, ProfileLayout.Layout, lines);

    public LoadReport ImportPatrons(params string[] lines) => Import(Patrons.Import, Patrons.Layout, lines);

    public void Dispose() => Test.Dispose();

    private static LoadReport Import(Func<TableReader, LoadReport> import, TableLayout layout, string[] lines)
    {
        var report = TestLibrary.Import(import, layout, lines);
        Assert.Empty(report.Rejections);
        return report;
    }

    private void AddRecords()
    {
        Test.Load(
            Title("n", "Northern", "NORTH:N1"), Title("s", "Southern", "SOUTH:S1"),
            Title("both", "Common", "NORTH:N2", "SOUTH:S2"), Title("bare", "Electronic"),
            Title("serial", "Journal", "NORTH:N3"), Holdings("h", "serial", "SOUTH"),
            Title("secret", "Secret", "SOUTH:S3"), Title("private", "Private", "SOUTH:S4"), Authority("a", "Sea"));
        foreach (var location in new[] { "NORTH", "SOUTH" })
        {
            MarcRecord[] records = [Title("n", "One", "MAIN:N1"), Title("s", "Two", "MAIN:S1"), Title("bare", "Three")];
            Test.Load(records, Into("UNION", location).Changes);
        }
    }

    private void AddPeople()
    {
        ImportPatrons(
            "id,staff,admin,library,profile", "chief,Y,Y,,", "north,Y,,NORTH,", "annex,Y,,ANNEX,", "south,Y,,SOUTH,",
            "nowhere,Y,,,", "nora,,,NORTH,NGROUP", "nils,,,NORTH,", "sam,,,SOUTH,", "sue,,,,SGROUP",
            "sid,,,SOUTH,MISSING", "guest,,,,");
        ImportProfiles(
            "id,user_library,856_permission,denied_library_1,denied_command_1,denied_library_2,denied_command_2",
            "ALEPH,SOUTH,N,UNICORN,wti=secret,,",
            "01000200,SOUTH,N,UNICORN,wti=secret,UNICORN,wti=private",
            "SGROUP,SOUTH,N,UNICORN,wti=secret,UNICORN,wti=private",
            "010001,NORTH,N,UNICORN,wti=secret,UNICORN,wti=northern",
            "NGROUP,NORTH,N,UNICORN,wti=secret or wti=private,UNICORN,wti=northern");
        foreach (var patron in new[] { "nora", "sam", "sue", "guest" })
        {
            Requests.Add(patron, $"For {patron}", "", "");
            Lists.Add(new SavedList(patron, "Course"), [1]);
        }
    }
}
