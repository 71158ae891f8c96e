using System.Text;
using Catalog.Index;
using Catalog.Index.Loading;
using Catalog.Index.Tables;
using Catalog.Services.Access;
using Microsoft.Extensions.Time.Testing;

namespace Catalog.Services.Tests;

/// <summary>A catalogue with patrons and profiles, and a clock that the test moves.</summary>
internal sealed class TestLibrary : IDisposable
{
    public TestLibrary(AccessSettings? access = null)
    {
        access ??= new AccessSettings();
        var settings = new CatalogSettings { TimeZone = "UTC", Bases = { ["LAWLIB"] = new() { Find = "wsl=law" } } };
        Test = new TestCatalogue(settings, Clock);
        Patrons = new Patrons(Catalogue.Store, access);
        Profiles = new Profiles(Catalogue);
        Admission = new Admission(Catalogue, access, new SignIn(Patrons, Clock));
    }

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2027, 1, 31, 15, 0, 0, TimeSpan.Zero));

    public TestCatalogue Test { get; }

    public Catalogue Catalogue => Test.Catalogue;

    public Patrons Patrons { get; }

    public Profiles Profiles { get; }

    public Admission Admission { get; }

    /// <summary>A title with a link, and one copy in that library.</summary>
    public static Marc.MarcRecord Book(string id, string title = "Tides", string library = "MAIN") => Records.Book(
        id, $"245 00 $a{title}", $"856 40 $uhttps://example.org/{id}", $"926 __ $a{library}$bSTACKS$cA$dBOOK$f1");

    public static LoadReport Import(Func<TableReader, LoadReport> import, TableLayout layout, params string[] lines)
    {
        using var table = new TableReader(
            "table", new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines))), layout, new TableSettings());
        return import(table);
    }

    public static string Export(TableLayout layout, TableFormat format, IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter();
        using (var table = new TableWriter(text, layout, format))
        {
            foreach (var row in rows)
            {
                table.Write(row);
            }
        }

        return text.ToString();
    }

    public LoadReport ImportPatrons(params string[] lines) => Import(Patrons.Import, Patrons.Layout, lines);

    public LoadReport ImportProfiles(params string[] lines) => Import(Profiles.Import, ProfileLayout.Layout, lines);

    public void AddPatrons(params string[] lines) => Assert.Empty(ImportPatrons(lines).Rejections);

    public void AddProfiles(params string[] lines) => Assert.Empty(ImportProfiles(lines).Rejections);

    public void Dispose() => Test.Dispose();
}
