using System.Text;
using System.Xml.Linq;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries.Cql;
using Catalog.Index.Sorting;
using Catalog.Marc.Delivery;

namespace Catalog.Web.Sru;

/// <summary>The ZeeRex record, built from the access point table and the table of formats so that it cannot drift from them.</summary>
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
        var server = Element("serverInfo",
            Attributes(("protocol", "SRU"), ("version", version), ("transport", address.Scheme)),
            Element("host", address.Host),
            Element("port", address.Port),
            Element("database", $"{address.AbsolutePath.Trim('/')}/sru/{database}".Trim('/')));
        var record = Element("explain", Attributes(("authoritative", "true")), server, database is null ? null : Details(database));
        response.Record(ZeeRex, Encoding.UTF8.GetBytes(record.ToString()));
    }

    private static XElement Element(string name, params object?[] content) => new(XName.Get(name, ZeeRex), content);

    private static IEnumerable<XAttribute> Attributes(params (string Name, object? Value)[] pairs) =>
        pairs.Where(pair => pair.Value is not null).Select(pair => new XAttribute(pair.Name, pair.Value!));

    private static XElement Index(string title, IEnumerable<string> names, bool scan, bool sort) => Element("index",
        Attributes(("search", true), ("scan", scan), ("sort", sort)),
        Element("title", title),
        names.Select(name => name.Split('.', 2)).Select(name => Element("map", Element("name", Attributes(("set", name[0])), name[1]))));

    private static XElement Typed(string name, string type, object value) => Element(name, Attributes(("type", type)), value);

    private XElement[] Details(string database) =>
    [
        Element("databaseInfo", Element("title", database), Element("implementation", Element("title", "BathServer"))),
        Element("indexInfo",
            CqlContextSets.Known.Select(set => Element("set", Attributes(("name", set.Name), ("identifier", set.Identifier)))),
            points.All.Select(point => Index(point.Label, point.CqlNames, scan: true, sort: SortKey.FieldOf(point) is not null)),
            Index("All records", ["cql.allRecords"], scan: false, sort: false)),
        Element("schemaInfo", RecordFormat.Xml.Select(format => Element("schema",
            Attributes(("identifier", format.Identifier), ("name", format.Name), ("location", format.SchemaLocation), ("retrieve", true)),
            Element("title", format.Title)))),
        Element("configInfo",
            Typed("default", "numberOfRecords", Math.Min(settings.DefaultRecords, settings.MaximumRecords)),
            Typed("default", "retrieveSchema", RecordFormat.MarcXml.Name),
            Typed("default", "index", "cql.serverChoice"),
            Typed("setting", "maximumRecords", settings.MaximumRecords),
            Typed("setting", "maximumTerms", settings.MaximumTerms),
            Supported.SelectMany(row => row.Values.Split(' ').Select(value => Typed("supports", row.Type, value)))),
    ];
}
