using Catalog.Marc;

namespace Catalog.Index.Tests.Readiness;

/// <summary>A serial that has both numbered volumes and years.</summary>
public sealed class MixedNumberingTests : IDisposable
{
    private readonly TestCatalogue site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("v.4|v.5|2011|2012", "2013", true)]
    [InlineData("v.4|v.5|2011|2012", "v.6", true)]
    [InlineData("v.4|v.5|2011|2012", "2012", false)]
    [InlineData("v.4|v.5|2011|2012", "2009", false)]
    [InlineData("v.4|v.5|2011|2012", "v.3", false)]
    [InlineData("no.24 1999|2015", "no.25 2000", true)]
    public void An_item_is_news_after_all_that_are_numbered_like_it(string held, string added, bool isNews)
    {
        site.Load(Serial(held.Split('|')));

        site.Load(Serial([.. held.Split('|'), added]));

        var news = site.Catalogue.Ready.Between(after: 0, upTo: long.MaxValue);
        Assert.Equal(isNews, news.Any(arrival => arrival.Location == "ALL"));
    }

    private static MarcRecord Serial(string[] parts)
    {
        var items = parts.Select((part, place) => $"999 __ $aHD5723 .A262 {part}$wLC$iB{place}$lSTACKS$mMAIN");
        return Records.Of("nas", "serial", ["245 00 $aTides", .. items]);
    }
}
