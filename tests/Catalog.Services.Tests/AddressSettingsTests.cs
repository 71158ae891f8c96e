using System.Net;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Services.Tests;

public class AddressSettingsTests
{
    [Theory]
    [InlineData("10.0.0.5", true)]
    [InlineData("10.0.0.6", false)]
    [InlineData("192.168.7.7", true)]
    [InlineData("::ffff:192.168.7.7", true)]
    public void A_list_holds_its_addresses_and_networks(string address, bool isHeld)
    {
        var networks = Networks.Parse("10.0.0.5, 192.168.0.0/16", "Proxies");

        Assert.Equal(isHeld, networks.Contain(IPAddress.Parse(address)));
    }

    [Fact]
    public void No_list_holds_an_unknown_address() =>
        Assert.False(Networks.Parse("0.0.0.0/0", "Proxies").Contain(null));

    [Fact]
    public void A_name_in_a_list_is_refused_with_its_setting()
    {
        var fault = Assert.Throws<CatalogException>(() => Networks.Parse("proxy", "Proxies"));

        Assert.StartsWith("Proxies:", fault.Message);
    }

    [Fact]
    public void Localhost_is_the_only_name_to_listen_on()
    {
        Assert.Equal(IPAddress.Loopback, Networks.ListeningAddress("LocalHost", "Listen"));
        Assert.Throws<CatalogException>(() => Networks.ListeningAddress("library", "Listen"));
    }

    [Theory]
    [InlineData("0.0.0.0", "http://localhost:2280")]
    [InlineData("::1", "http://[::1]:2280")]
    [InlineData("10.0.0.5", "http://10.0.0.5:2280")]
    public void Without_a_public_address_links_name_where_the_server_listens(string listen, string address) =>
        Assert.Equal(address, new HttpSettings { Listen = listen }.Address());

    [Theory]
    [InlineData("https://example.org/catalogue", true)]
    [InlineData("ftp://example.org", false)]
    [InlineData("https://example.org/?page=1", false)]
    [InlineData("example.org", false)]
    public void A_public_address_must_take_a_path_after_it(string address, bool isValid) =>
        Assert.Equal(isValid, HttpSettings.CheckAddress(address) is null);

    [Theory]
    [InlineData("", "a 1", "/record/UNION/a%201")]
    [InlineData("NORTH", "a1", "/record/UNION/a1?location=NORTH")]
    [InlineData("", "..", "/record/UNION?id=..")]
    [InlineData("NORTH", "a/1", "/record/UNION?id=a%2F1&location=NORTH")]
    public void An_id_that_a_path_cannot_carry_goes_into_the_query(string location, string id, string path) =>
        Assert.Equal(path, HttpSettings.PathOf(new RecordKey("UNION", location, id)));
}
