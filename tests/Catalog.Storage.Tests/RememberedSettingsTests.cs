namespace Catalog.Storage.Tests;

public sealed class RememberedSettingsTests : IDisposable
{
    private static readonly Dictionary<string, string?> Settings = new() { ["Items:Preset"] = "koha" };

    private readonly TestStore test = new();

    public RememberedSettingsTests() => RememberedSettings.Save(test.Store, Settings);

    [Fact]
    public void A_setting_is_found_in_any_case() =>
        Assert.Equal("koha", RememberedSettings.Read(test.Store)["items:preset"]);

    [Fact]
    public void Saving_replaces_them_all()
    {
        RememberedSettings.Save(test.Store, new Dictionary<string, string?> { ["Other"] = "value" });

        Assert.Equal(["Other"], RememberedSettings.Read(test.Store).Keys);
    }

    [Fact]
    public void Saving_the_same_again_begins_no_write()
    {
        var writes = test.Store.Signals[Signal.Writing];

        RememberedSettings.Save(test.Store, Settings);

        Assert.Equal(writes, test.Store.Signals[Signal.Writing]);
    }

    public void Dispose() => test.Dispose();
}
