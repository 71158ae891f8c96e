namespace Catalog.Services.Tests.Sources;

/// <summary>Several OAI identifiers whose records have the same 001.</summary>
public sealed class SharedControlNumberTests : IDisposable
{
    private readonly PullSite site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Different_titles_are_kept_apart_with_their_copies(bool isInLaterPull)
    {
        Offer(11, "Owls");
        if (isInLaterPull)
        {
            site.Pull();
        }

        Offer(12, "Wales");

        var report = site.Pull();

        Assert.Equal("55 55-other", site.Ids);
        Assert.Equal("B11", Assert.Single(site.CopiesOf("owls")).Barcode);
        Assert.Equal("B12", Assert.Single(site.CopiesOf("wales")).Barcode);
        Assert.Contains(report.Warnings.Concat(report.Notes), line => line.Contains("55-other"));
    }

    [Theory]
    [InlineData(11, "55-other")]
    [InlineData(12, "55")]
    public void A_deleted_header_deletes_only_its_own_title(int identifier, string left)
    {
        PullBoth();
        site.Provider.Put($"oai:x:{identifier}", record: null, "2027-02-01T10:00:00Z");

        site.Pull();

        Assert.Equal(left, site.Ids);
    }

    [Theory]
    [InlineData(11, "55")]
    [InlineData(12, "55-other")]
    public void A_corrected_title_keeps_its_id(int identifier, string id)
    {
        PullBoth();
        Offer(identifier, "Herons");

        site.Pull(full: true);

        Assert.Equal("55 55-other", site.Ids);
        Assert.Equal(id, site.Library.Find("wti=herons"));
    }

    [Fact]
    public void The_same_title_under_a_new_identifier_stays_one_title()
    {
        Offer(11, "Owls");
        site.Pull();
        Offer(12, "Owls");

        site.Pull();

        Assert.Equal("55", site.Ids);
    }

    [Fact]
    public void A_first_pull_updates_a_record_from_a_file_even_if_its_title_has_changed()
    {
        site.Library.Load(PullSite.Book("55"));
        Offer(11, "Owls");

        site.Pull();

        Assert.Equal("55", site.Ids);
        Assert.Equal("55", site.Library.Find("wti=owls"));
    }

    private void PullBoth()
    {
        Offer(11, "Owls");
        Offer(12, "Wales");
        site.Pull();
    }

    private void Offer(int identifier, string word) => site.Provider.Put(
        $"oai:x:{identifier}",
        Records.Book("55", $"245 00 $aTides and {word}", $"926 __ $aMAIN$bSTACKS$cQ1$pB{identifier}"),
        "2027-01-01T00:00:00Z");
}
