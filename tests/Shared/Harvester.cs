using System.Xml.Linq;

namespace Testing;

/// <summary>The client side of OAI-PMH and SRU, for a site that is running.</summary>
internal static class Harvester
{
    public static XElement Xml(this TestSite site, string path) => XElement.Parse(site.Http.GetStringAsync(path).GetAwaiter().GetResult());

    public static IEnumerable<XElement> Named(this XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    /// <summary>Every page of a list, following its tokens.</summary>
    public static IEnumerable<XElement> Pages(
        this TestSite site, string arguments = "", string verb = "ListRecords", string prefix = "marc21")
    {
        for (var query = $"metadataPrefix={prefix}{arguments}"; query is not null;)
        {
            var page = site.Xml($"/oai?verb={verb}&{query}");
            query = page.Named("resumptionToken").SingleOrDefault()?.Value is { Length: > 0 } token
                ? $"resumptionToken={Uri.EscapeDataString(token)}"
                : null;
            yield return page;
        }
    }

    /// <summary>The record's id in a header. A deleted one ends in a minus.</summary>
    public static string Id(XElement header) =>
        header.Named("identifier").Single().Value.Split('-', 2)[1] + (header.Attribute("status") is null ? "" : "-");

    public static string Harvest(this TestSite site, string arguments = "") =>
        string.Join(' ', site.Pages(arguments).SelectMany(page => page.Named("header")).Select(Id));
}
