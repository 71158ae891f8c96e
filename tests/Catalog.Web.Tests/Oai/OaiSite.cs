using System.Xml.Linq;
using Catalog.Marc;

namespace Catalog.Web.Tests.Oai;

/// <summary>A repository with two records to a page and the set "law", and ways to ask it.</summary>
internal static class OaiSite
{
    public static TestSite Create() => new(
        "Oai:PageSize=2",
        "Oai:RepositoryIdentifier=example.org",
        "Bases:LAWLIB:Find=wsl=law",
        "Publishing:Sets:law:Base=LAWLIB");

    public static MarcRecord Title(string id, string library = "MAIN") =>
        Records.Book(id, "245 00 $aTides", $"926 __ $a{library}$bSTACKS$cA$dBOOK$f1");

    public static XElement GetRecord(this TestSite site, string id, string prefix = "marc21")
    {
        var identifier = Uri.EscapeDataString($"oai:example.org:UNICORN-{id}");
        return site.Xml($"/oai?verb=GetRecord&metadataPrefix={prefix}&identifier={identifier}");
    }

    public static string? ErrorCode(this XElement answer) => (string?)answer.Named("error").Single().Attribute("code");

    public static IEnumerable<string> SetSpecs(this XElement answer) =>
        answer.Named("setSpec").Select(spec => spec.Value);
}
