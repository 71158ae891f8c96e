using Z3950.Ber.Coding;
using Z3950.Ber.Messages;

namespace Z3950.Ber.Client;

/// <summary>The few requests that we send to another server. They keep to what version 2 allows.</summary>
internal static class ClientRequests
{
    private const string ResultSetName = "default";
    private const string FullRecords = "F";
    private const int UseAttributeType = 1;

    /// <param name="messageSize">The most bytes of records that a reply may have.</param>
    public static byte[] Init(int messageSize, string? user, string? password) => Pdu(Tags.Pdu.InitRequest, writer =>
    {
        writer.Bits(Tags.Init.ProtocolVersion, (uint)(Versions.One | Versions.Two | Versions.Three));
        writer.Bits(Tags.Init.Options, (uint)(Options.Search | Options.Present));
        writer.Integer(Tags.Init.PreferredMessageSize, messageSize);
        writer.Integer(Tags.Init.ExceptionalRecordSize, messageSize);
        if (user is not null)
        {
            using var authentication = writer.Open(Tags.Init.IdAuthentication);
            using var idPass = writer.Open(Tag.Sequence);
            writer.Text(Tags.IdPass.UserId, user);
            writer.Text(Tags.IdPass.Password, password);
        }

        writer.Text(Tags.Init.ImplementationName, "BathServer");
    });

    /// <summary>A search for one term under one Use attribute, which asks for no records with its response.</summary>
    public static byte[] Search(string database, int use, string term) => Pdu(Tags.Pdu.SearchRequest, writer =>
    {
        writer.Integer(Tags.Search.SmallSetUpperBound, 0);
        writer.Integer(Tags.Search.LargeSetLowerBound, 1);
        writer.Integer(Tags.Search.MediumSetPresentNumber, 0);
        writer.Boolean(Tags.Search.ReplaceIndicator, true);
        writer.Text(Tags.Search.ResultSetName, ResultSetName);
        using (writer.Open(Tags.Search.DatabaseNames))
        {
            writer.Text(Tags.DatabaseName, database);
        }

        WriteQuery(writer, use, term);
    });

    /// <summary>The first records of the last search, in full.</summary>
    public static byte[] Present(int count, Oid syntax) => Pdu(Tags.Pdu.PresentRequest, writer =>
    {
        writer.Text(Tags.ResultSetId, ResultSetName);
        writer.Integer(Tags.Present.ResultSetStartPoint, 1);
        writer.Integer(Tags.Present.NumberOfRecordsRequested, count);
        using (writer.Open(Tags.Present.SimpleComposition))
        {
            writer.Text(Tags.ElementSetNames.Generic, FullRecords);
        }

        writer.Bytes(Tags.PreferredRecordSyntax, syntax.Content);
    });

    private static void WriteQuery(BerWriter writer, int use, string term)
    {
        using var query = writer.Open(Tags.Search.Query);
        using var type1 = writer.Open(Tags.Query.Type1);
        writer.Oid(Oid.Bib1);
        using var operand = writer.Open(Tags.Rpn.Operand);
        using var attributesPlusTerm = writer.Open(Tags.AttributesPlusTerm);
        using (writer.Open(Tags.AttributeList))
        {
            using var attribute = writer.Open(Tag.Sequence);
            writer.Integer(Tags.Attribute.Type, UseAttributeType);
            writer.Integer(Tags.Attribute.NumericValue, use);
        }

        writer.Text(Tags.Term.General, term);
    }

    private static byte[] Pdu(int tag, Action<BerWriter> writeMembers)
    {
        using var writer = new BerWriter();
        using (writer.Open(tag))
        {
            writeMembers(writer);
        }

        return [.. writer.Written];
    }
}
