using Catalog.Marc;
using Microsoft.Extensions.Configuration;
using Z3950.Server.Commands;
using Z3950.Server.Settings;

namespace Z3950.Server.Tests.Settings;

/// <summary>A setting that parses is honoured, refused by name, or warned of.</summary>
public sealed class SettingsTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly List<string> warnings = [];
    private Dictionary<string, string?> remembered = [];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_empty_section_names_its_entry()
    {
        var settings = Read("""{ "Publishing": { "Sets": { "all": {} } }, "Databases": { "LAW": {} }, "Mail": {} }""");
        Assert.Equal("UNICORN", settings.Publishing.Sets["all"].Base);
        Assert.Equal(["LAW"], settings.Databases.Keys);
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_blank_clears_a_line_of_a_preset() =>
        Assert.Equal("", Read("{}", "Items:Presets:symphony:Withhold=").Items.Presets["symphony"].Withhold);

    [Theory]
    [InlineData("""{ "Htpp": {} }""", "Htpp")]
    [InlineData("""{ "Http": { "Prot": null } }""", "Http:Prot")]
    [InlineData("""{ "Http": { "Port": {} } }""", "Http:Port")]
    [InlineData("""{ "Publishing": { "Sets": { "all": null } } }""", "Publishing:Sets:all")]
    [InlineData("""{ "Z3950:Marc8Databases": "A", "Z3950": { "Marc8Databases": ["B"] } }""", "Z3950:Marc8Databases:0")]
    public void What_is_passed_over_is_named(string json, string key)
    {
        Read(json);
        Assert.Contains(key, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("""{ "Http": { "Port": 1 }, "http": { "port": 2 } }""", "http:port")]
    [InlineData("""{ "Z3950": { "Marc8Databases": [{ "Name": "A" }] } }""", "Z3950:Marc8Databases:0:Name")]
    [InlineData("""{ "Log": { "Level": "Debug,Error" } }""", "Log:Level")]
    [InlineData("""{ "Http": { "AllowOrigins": "www.example.org" } }""", "Http:AllowOrigins")]
    [InlineData("""["Http"]""", "bathserver.json")]
    [InlineData("{\n,}", "line 2")]
    public void What_cannot_be_meant_is_refused(string json, string named) =>
        Assert.Contains(named, Assert.Throws<CatalogException>(() => Read(json)).Message);

    [Theory]
    [InlineData("\"A\"", "Z3950:Marc8Databases:0=C")]
    [InlineData("[\"A\", \"B\"]", "Z3950:Marc8Databases=C")]
    public void A_later_list_wins_however_each_is_written(string inFile, string assignment)
    {
        Assert.Equal(
            ["C"], Read($$"""{ "Z3950": { "Marc8Databases": {{inFile}} } }""", assignment).Z3950.Marc8Databases);
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_remembered_key_that_has_left_the_file_is_named()
    {
        remembered = SettingsReader.ToRemember(Gather("""{ "Items": { "Preset": "koha" } }""", "TimeZone=UTC"));
        Assert.Equal("koha", Read("{}").Items.Preset);
        Assert.StartsWith("Items:Preset has been taken out", Assert.Single(warnings));
    }

    [Fact]
    public void What_a_command_sets_differently_from_the_server_is_known()
    {
        remembered = SettingsReader.ToRemember(Gather("{}", "TimeZone=UTC"));
        var command = Gather("{}", "timezone=UTC", "Bases:LAW:Find=wsl=law", "Log:Level=Debug");
        Assert.Equal(["Bases:LAW:Find"], SettingsReader.DifferingFromServer(command, remembered));
    }

    [Theory]
    [InlineData("Http:Listen=0.0.0.0", "Http:PublicAddress")]
    [InlineData("Http:Listen=::", "Http:PublicAddress")]
    [InlineData("Http:CertificateKey=key.pem", "Http:CertificateKey")]
    [InlineData("Z3950:CertificatePassword=x", "Z3950:CertificatePassword")]
    [InlineData("Z3950:TlsPort=2211", "Z3950:TlsPort")]
    [InlineData("Z3950:MaximumRecordSize=2000", "Z3950:PreferredMessageSize")]
    [InlineData("Z3950:Marc8Databases=UNICORN,NOPE", "NOPE")]
    [InlineData("Mail:User=library", "Mail:Host")]
    [InlineData("Mail:Host=relay.example.org;Mail:Password=x", "Mail:User")]
    [InlineData("Sru:DefaultRecords=5000", "Sru:MaximumRecords")]
    [InlineData("Sdi:Automatic=false;Sdi:NotBefore=06:00:00", "Sdi:NotBefore")]
    [InlineData("Api:Token=secret ", "Api:Token")]
    [InlineData("Libraries:main:Administration=A;Libraries:NOPE:Administration=A", "Libraries:NOPE")]
    [InlineData("Databases:UNICORN:Union=true;Databases:UNICORN:LinksArrive=true", "LinksArrive")]
    [InlineData("Items:Preset=kohaa", "kohaa")]
    public void The_server_warns_of_a_setting_that_will_not_do_what_was_meant(string assignments, string named) =>
        Assert.Contains(named, Assert.Single(Review(assignments.Split(';'))));

    [Fact]
    public void Sound_settings_get_no_warning() =>
        Assert.Empty(Review("Http:Listen=0.0.0.0", "Http:PublicAddress=https://catalogue.example.org"));

    [Theory]
    [InlineData("BATHSERVER_PORT", "tcp://10.0.0.1:2200", 0)]
    [InlineData("BATHSERVER_SERVICE_HOST", "10.0.0.1", 0)]
    [InlineData("BATHSERVER_SERVICE_PORT_Z3950", "2200", 0)]
    [InlineData("BATHSERVER_PORT_2200_TCP", "tcp://10.0.0.1:2200", 0)]
    [InlineData("BATHSERVER_HTTP_PORT", "tcp://10.0.0.1:2280", 0)]
    [InlineData("BATHSERVER_HTTP_PORT_2280_TCP_ADDR", "10.0.0.1", 0)]
    [InlineData("BATHSERVER_HTTP_SERVICE_PORT", "2280", 0)]
    [InlineData("BATHSERVER_PORT", "2200", 1)]
    [InlineData("BATHSERVER_HTTP_PORT", "8080", 1)]
    [InlineData("BATHSERVER_HTTP__PORT", "8080", 1)]
    public void Only_the_variables_of_kubernetes_are_no_settings(string name, string value, int settings) =>
        Assert.Equal(
            settings, SettingsVariables.Read(new Dictionary<string, string> { [name] = value }, warnings.Add).Count);

    [Theory]
    [InlineData("--port 210 status", 1)]
    [InlineData("--port 210 serve", 0)]
    [InlineData("--port 210", 0)]
    public void An_address_before_another_command_is_named(string words, int unused) =>
        Assert.Equal(unused, ServeCommand.UnusedOptions(CommandLine.Create().Parse(words)).Count());

    private List<string> Review(params string[] assignments)
    {
        var settings = Read("{}", assignments);
        using var site = new TestCatalogue();
        site.Load(Records.Book("a", "926 __ $aMAIN$bSTACKS"));
        site.Reopen(settings);
        return [.. SettingsReview.Warnings(settings, site.Catalogue.Names, site.Catalogue.Store)];
    }

    private ServerSettings Read(string json, params string[] assignments) =>
        SettingsReader.Bind(Gather(json, assignments));

    private IConfiguration Gather(string json, params string[] assignments)
    {
        folder.Write(SettingsReader.FileName, json);
        return SettingsReader.Gather(folder.Path, remembered, assignments, warnings.Add);
    }
}
