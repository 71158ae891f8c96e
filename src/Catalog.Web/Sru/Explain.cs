using System.Text;
using System.Xml.Linq;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Sorting;
using Catalog.Marc.Delivery;

namespace Catalog.Web.Sru;

/// <summary>
/// The explain operation's ZeeRex record. It is built from the tables of access points and of formats, so that it
/// cannot drift from them.
/// </summary>
internal sealed class Explain(AccessPointTable points, SruSettings settings, Uri address)
{
    private const string ZeeRex = "http://explain.z3950.org/dtd/2.0/";

    private static readonly (string Type, string Values)[] Supported =
    [
        ("relation", "= == <> < <= > >= adj all any within"),
        ("relationModifier", "masked unmasked string word ignoreCase ignoreAccents"),
        ("booleanModifier", "distance unit ordered unordered"),
        ("maskingCharacter", "* ?"),
        ("anchoring", "^"),
        ("proximity", "word"),
        ("sort", "sortby"),
    ];

    /// <param name="database">Null in a refusal, whose response must still hold a record.</param>
    public void Write(SruResponse response, string version, string? database)
    {
        var record = Element("explain", Attribute("authoritative", true), ServerInfo(version, database));
        if (database is not null)
        {
            record.Add(DatabaseInfo(database), IndexInfo(), SchemaInfo(), ConfigInfo());
        }

        response.Record(ZeeRex, Encoding.UTF8.GetBytes(record.ToString()));
    }

    private static XElement Element(string name, params object?[] content) => new(XName.Get(name, ZeeRex), content);

    /// <returns>Null for no value, which leaves the attribute out.</returns>
    private static XAttribute? Attribute(string name, object? value) => value is null ? null : new(name, value);

    private static XElement DatabaseInfo(string database) => Element(
        "databaseInfo",
        Element("title", database),
        Element("implementation", Element("title", "BathServer")));

    private static XElement Index(string title, IEnumerable<string> cqlNames, bool scan, bool sort) => Element(
        "index",
        Attribute("search", true),
        Attribute("scan", scan),
        Attribute("sort", sort),
        Element("title", title),
        cqlNames.Select(IndexName));

    /// <param name="cqlName">Such as dc.title.</param>
    private static XElement IndexName(string cqlName)
    {
        var dot = cqlName.IndexOf('.');
        var contextSet = cqlName[..dot];
        var name = cqlName[(dot + 1)..];
        return Element("map", Element("name", Attribute("set", contextSet), name));
    }

    private static XElement SchemaInfo() => Element("schemaInfo", RecordFormat.Xml.Select(Schema));

    private static XElement Schema(RecordFormat format) => Element(
        "schema",
        Attribute("identifier", format.Identifier),
        Attribute("name", format.Name),
        Attribute("location", format.SchemaLocation),
        Attribute("retrieve", true),
        Element("title", format.Title));

    private static XElement Config(string name, string type, object value) =>
        Element(name, Attribute("type", type), value);

    private XElement ServerInfo(string version, string? database) => Element(
        "serverInfo",
        Attribute("protocol", "SRU"),
        Attribute("version", version),
        Attribute("transport", address.Scheme),
        Element("host", address.Host),
        Element("port", address.Port),
        Element("database", $"{address.AbsolutePath.Trim('/')}/sru/{database}".Trim('/')));

    private XElement IndexInfo()
    {
        var info = Element("indexInfo");
        foreach (var set in CqlContextSets.Known)
        {
            info.Add(Element("set", Attribute("name", set.Name), Attribute("identifier", set.Identifier)));
        }

        foreach (var point in points.All)
        {
            info.Add(Index(point.Label, point.CqlNames, scan: true, sort: SortKey.FieldOf(point) is not null));
        }

        info.Add(Index("All records", ["cql.allRecords"], scan: false, sort: false));
        return info;
    }

    private XElement ConfigInfo()
    {
        var info = Element(
            "configInfo",
            Config("default", "numberOfRecords", Math.Min(settings.DefaultRecords, settings.MaximumRecords)),
            Config("default", "retrieveSchema", RecordFormat.MarcXml.Name),
            Config("default", "index", "cql.serverChoice"),
            Config("setting", "maximumRecords", settings.MaximumRecords),
            Config("setting", "maximumTerms", settings.MaximumTerms));
        foreach (var (type, values) in Supported)
        {
            info.Add(values.Split(' ').Select(value => Config("supports", type, value)));
        }

        return info;
    }
}
