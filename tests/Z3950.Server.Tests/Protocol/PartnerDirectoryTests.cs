using System.Net;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Partners;
using Z3950.Server.Protocol.Services;

namespace Z3950.Server.Tests.Protocol;

public class PartnerDirectoryTests
{
    private const int TenMegabytes = 10 << 20;

    private readonly Z3950Settings site = new();

    private readonly Dictionary<string, PartnerSettings> partners = new(PartnerSettings.BuiltIn())
    {
        ["by-client"] = new() { Client = ["tellico", "endnote"], RecordEncoding = RecordEncoding.Marc8 },
        ["campus"] = new() { Address = "10.0.0.0/8, 2001:db8::/32", TruncationSucceeds = true },
        ["desk"] = new() { Address = "10.1.1.1", MessageSize = 50_000, TruncationSucceeds = false },
        ["signed"] = new() { User = ["ill"], MessageSize = 2000 },
    };

    [Theory]
    [InlineData(null, "192.0.2.1", "YAZ", null)]
    [InlineData("illiad", "192.0.2.1", null, null)]
    [InlineData(null, "192.0.2.1", "Tellico/ZOOM-C/YAZ", "by-client")]
    [InlineData(null, "10.2.2.2", "Tellico", "campus")]
    [InlineData(null, "::ffff:10.2.2.2", null, "campus")]
    [InlineData(null, "2001:db8::1", null, "campus")]
    [InlineData(null, "10.1.1.1", "Tellico", "desk")]
    [InlineData(" ILL", "10.1.1.1", "Tellico", "signed")]
    public void The_entry_that_fits_most_closely_names_the_partner(
        string? user, string address, string? client, string? name) =>
        Assert.Equal(name, Find(user, address, client)?.Name);

    [Fact]
    public void What_the_closest_entry_does_not_set_comes_from_the_next()
    {
        var settings = Find(user: null, "10.1.1.1", "Tellico")!.Settings;

        Assert.False(settings.TruncationSucceeds);
        Assert.Equal(RecordEncoding.Marc8, settings.RecordEncoding);
    }

    [Fact]
    public void The_sites_own_settings_stay_as_they_are()
    {
        Find(user: null, "10.1.1.1", client: null);

        Assert.Equal(16_000, site.PreferredMessageSize);
    }

    [Theory]
    [InlineData(null, 50_000)]
    [InlineData("ill", 16_000)]
    public void A_record_may_be_as_large_as_the_message_or_as_the_site_allows(string? user, int size) =>
        Assert.Equal(size, Find(user, "10.1.1.1", client: null)!.Settings.MaximumRecordSize);

    [Theory]
    [InlineData("Java Z Client", "192.0.2.1")]
    [InlineData("Java ZClient", "192.0.2.1")]
    [InlineData("Java Z Client", "10.2.2.2")]
    public void Xbib_gets_the_size_that_it_offers(string client, string address)
    {
        var offer = TestTarget.InitRequest with
        {
            PreferredMessageSize = TenMegabytes,
            MaximumRecordSize = 2 * TenMegabytes,
        };

        var agreed = InitService.Negotiate(offer, Find(user: null, address, client)!.Settings);

        Assert.Equal(TenMegabytes, agreed.PreferredMessageSize);
        Assert.Equal(2 * TenMegabytes, agreed.MaximumRecordSize);
    }

    [Fact]
    public void A_bad_address_is_refused_with_its_key()
    {
        partners["desk"].Address = "library.example";

        var fault = Assert.Throws<CatalogException>(() => Find(user: null, "10.1.1.1", client: null));

        Assert.StartsWith("Partners:desk:Address", fault.Message);
    }

    private Partner? Find(string? user, string address, string? client)
    {
        var credentials = user is null ? null : new Credentials(user, "");
        var init = TestTarget.InitRequest with { Credentials = credentials, Software = client };
        return new PartnerDirectory(site, partners, new ItemSettings()).Find(init, IPAddress.Parse(address));
    }
}
