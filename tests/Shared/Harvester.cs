using System.Xml.Linq;

namespace Testing;

/// <summary>The client side of OAI-PMH and SRU, for a site that is running.</summary>
internal static class Harvester
{
    public static XElement Xml(this TestSite site, string path) =>
        XElement.Parse(site.Http.GetStringAsync(path).GetAwaiter().GetResult());

    /// <summary>The descendants of that name, in any namespace.</summary>
    public static IEnumerable<XElement> Named(this XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>Every page of a list, following its tokens.</summary>
    /// <param name="arguments">More of the first request's query, such as "&amp;set=law".</param>
    public static IEnumerable<XElement> Pages(
        this TestSite site, string arguments = "", string verb = "ListRecords", string prefix = "marc21")
    {
        var page = site.Xml($"/oai?verb={verb}&metadataPrefix={prefix}{arguments}");
        yield return page;
        while (TokenOf(page) is { Length: > 0 } token)
        {
            page = site.Xml($"/oai?verb={verb}&resumptionToken={Uri.EscapeDataString(token)}");
            yield return page;
        }
    }

    /// <summary>A page's resumption token: empty on the last of several pages, and null on an only one.</summary>
    public static string? TokenOf(XElement page) => page.Named("resumptionToken").SingleOrDefault()?.Value;

    /// <summary>The record's id in a header. A deleted one ends in a minus.</summary>
    public static string Id(XElement header)
    {
        // An identifier is oai:REPOSITORY:DATABASE-ID.
        var id = header.Named("identifier").Single().Value.Split('-', 2)[1];
        var isDeleted = header.Attribute("status") is not null;
        return isDeleted ? $"{id}-" : id;
    }

    /// <summary>The ids of a whole harvest, in its order and apart by spaces.</summary>
    public static string Harvest(this TestSite site, string arguments = "") =>
        string.Join(' ', site.Pages(arguments).SelectMany(page => page.Named("header")).Select(Id));
}
