using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol.Queries;

namespace Z3950.Server.Protocol.Explain;

/// <summary>
/// Makes the Explain records. Like SRU's explain, they come from the tables of access points and of formats, so that
/// they cannot drift from them. The names of databases and their counts come from the user's view.
/// </summary>
/// <param name="syntaxes">Those in which the catalogue's records are served.</param>
internal sealed class ExplainContent(Session session, Oid[] syntaxes, bool isBrief, SearchLimits limits)
{
    private static readonly (string Name, string Description)[] Categories =
    [
        ("CategoryList", "This list"),
        ("TargetInfo", "The server and its limits"),
        ("DatabaseInfo", "Each database and logical base"),
        ("AttributeDetails", "The attributes of each database and logical base"),
    ];

    private View View => session.Visitor.View;

    private AccessInfo? Access =>
        isBrief ? null : new AccessInfo(syntaxes, ["F", "B", .. RecordFormat.Xml.Select(format => format.Name)]);

    /// <returns>Null when the record's database has gone since the search, or has been denied.</returns>
    public ExplainElement? Build(ExplainKey key) => key switch
    {
        { Category: ExplainCategory.CategoryList } => ExplainRecords.CategoryList(Categories),
        { Category: ExplainCategory.TargetInfo } => TargetInfo(),
        _ when !View.MayName(key.Database!) => null,
        { Category: ExplainCategory.DatabaseInfo } => DatabaseInfo(View.Scope(key.Database!)),
        _ => ExplainRecords.AttributeDetails(key.Database!, isBrief ? null : AttributeTypes()),
    };

    private static AttributeTypeInfo AttributeType<T>(Bib1Type type, T usual)
        where T : struct, Enum
    {
        // Our enums have 0 for an absent attribute, which is no value of Bib-1.
        var values = Enum.GetValues<T>().Select(value => (Number: Convert.ToInt32(value), Name: value.ToString()));
        return new AttributeTypeInfo((int)type, Convert.ToInt32(usual), values.Where(value => value.Number != 0));
    }

    private static string TitleOf(Base entry)
    {
        var kind = entry.IsAuthority ? "Authority records" : "Bibliographic records";
        return entry.Name == entry.Database ? kind : $"{kind} (a logical base)";
    }

    private ExplainElement TargetInfo()
    {
        var ours = session.Agreed.Implementation;
        var settings = session.Settings;
        var description = isBrief ? null : $"{ours.Name} {ours.Version}, a Z39.50 Bath Profile server";
        return ExplainRecords.TargetInfo(
            ours.Name, settings.MaxResultSets, settings.MaxOperands, settings.IdleTimeout, description, Access);
    }

    private ExplainElement DatabaseInfo(Scope scope)
    {
        var entry = scope.Bases[0];
        long? count = isBrief ? null : View.Count(scope, new AllRecords(), limits);
        return ExplainRecords.DatabaseInfo(entry.Name, session.OtherNamesOf(entry), TitleOf(entry), count, Access);
    }

    private AttributeTypeInfo[] AttributeTypes()
    {
        var uses = session.Points.All.SelectMany(point => point.Uses.Select(use => (Use: use, point.Label)));
        return
        [
            new((int)Bib1Type.Use, session.Points.Any.Uses[0], uses.OrderBy(entry => entry.Use)),
            AttributeType(Bib1Type.Relation, Bib1Relation.Equal),
            AttributeType(Bib1Type.Position, Bib1Position.Any),
            AttributeType(Bib1Type.Structure, Bib1Structure.WordList),
            AttributeType(Bib1Type.Truncation, Bib1Truncation.None),
            AttributeType(Bib1Type.Completeness, Bib1Completeness.IncompleteSubfield),
        ];
    }
}
