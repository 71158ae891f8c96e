using System.Text;
using CsCheck;
using DotNetty.Buffers;
using DotNetty.Transport.Channels.Embedded;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Ber.Transport;
using static Testing.Wire;

namespace Z3950.Ber.Tests;

public class RequestTests
{
    private const int Ascending = 0;
    private const int CaseInsensitive = 1;
    private const int DeleteListed = 0;
    private const int DeleteAll = 1;

    private static readonly BerLimits Limits = new(Size: 1 << 19, Depth: 2100);

    private static readonly byte[][] OneOfEachKind =
    [
        Init,
        Search(Or(Term(TitleUse, "high tide"), Group(Tags.Rpn.Operand, Text(Tags.ResultSetId, "earlier")))),
        Present(start: 3, count: 20),
        Group(
            Tags.Pdu.ScanRequest,
            Group(Tags.Scan.DatabaseNames, Text(Tags.DatabaseName, "UNICORN")),
            AttributesPlusTerm(Text(Tags.Term.General, "a"), UseAttribute(TitleUse)),
            Number(Tags.Scan.NumberOfTermsRequested, 20),
            Number(Tags.Scan.PreferredPositionInResponse, 1)),
        Sort(Text(Tags.SortKey.SortField, "title")),
        Group(Tags.Pdu.DeleteRequest, Number(Tags.Delete.Function, DeleteAll)),
        WireTasks.Update(
            WireTasks.Insert,
            WireTasks.Supplied("a record"u8.ToArray(), WireTasks.RecordId("a"), Group(3, Text(1, "n"), Number(2, 1)))),
        WireTasks.AdminRequest(WireTasks.Commit),
        Close,
    ];

    /// <summary>Pieces of headers that are apt to mislead a reader.</summary>
    private static readonly byte[][] Fragments =
        [[0x80], [0, 0], [0xFF], [0xA1, 0x80], [0x84, 0x7F, 0xFF, 0xFF, 0xFF], [0x1F], [0x30, 0]];

    [Fact]
    public void Requests_are_the_same_however_the_bytes_are_split() => Gen.Int[1, 60].ForAll(size =>
    {
        var channel = new EmbeddedChannel(new RequestDecoder(Limits));

        foreach (var piece in OneOfEachKind.SelectMany(request => request).Chunk(size))
        {
            channel.WriteInbound(Unpooled.WrappedBuffer(piece));
        }

        var read = channel.InboundMessages.ToList();
        var kinds = read.Select(request => request.GetType().Name.Replace("Request", ""));
        Assert.Equal(["Init", "Search", "Present", "Scan", "Sort", "Delete", "Task", "Task", "Close"], kinds);
        Assert.Equal("@or @attr 1=4 \"high tide\" @set earlier", Pqf.Of(((SearchRequest)read[1]).Query));
    });

    [Fact]
    public void A_fault_comes_behind_the_good_requests_and_nothing_follows_it()
    {
        var channel = new EmbeddedChannel(new RequestDecoder(Limits));

        channel.WriteInbound(Unpooled.WrappedBuffer([.. Init, .. "GET"u8]));
        channel.WriteInbound(Unpooled.WrappedBuffer(Init));

        var kinds = channel.InboundMessages.Select(message => message.GetType());
        Assert.Equal([typeof(InitRequest), typeof(BerException)], kinds);
    }

    [Fact]
    public void Damaged_requests_are_read_or_refused()
    {
        var read = 0;
        var refused = 0;

        Fuzzing.Run([.. OneOfEachKind, SearchWithFacets()], Fragments, input =>
        {
            try
            {
                if (new FrameScanner(Limits).TryFindEnd(input, out var length))
                {
                    ReadAndSpell(input[..length]);
                    read++;
                }
            }
            catch (BerException)
            {
                refused++;
            }
        });

        Assert.NotEqual(0, read);
        Assert.NotEqual(0, refused);

        static void ReadAndSpell(byte[] message)
        {
            if (RequestReader.Read(message, Limits) is SearchRequest search)
            {
                Assert.NotEmpty(Pqf.Of(search.Query));
            }
        }
    }

    [Fact]
    public void A_reference_id_is_kept() =>
        Assert.Equal("r1"u8.ToArray(), Read<InitRequest>(InitWith(Text(Tags.ReferenceId, "r1"))).ReferenceId);

    [Theory]
    [InlineData("ann/open sesame", "ann", "open sesame")]
    [InlineData("ann sesame", "ann", "sesame")]
    [InlineData("ann", "ann", "")]
    public void Credentials_in_one_string_are_split(string open, string user, string password)
    {
        var init = Read<InitRequest>(InitWith(Group(Tags.Init.IdAuthentication, GeneralString(open))));

        Assert.Equal(user, init.Credentials!.User);
        Assert.Equal(password, init.Credentials.Password);
    }

    [Fact]
    public void Credentials_may_come_as_user_id_and_password()
    {
        var idPass = Sequence(Text(Tags.IdPass.UserId, "ann"), Text(Tags.IdPass.Password, "a/b"));

        var init = Read<InitRequest>(InitWith(Group(Tags.Init.IdAuthentication, idPass)));

        Assert.Equal("ann", init.Credentials!.User);
        Assert.Equal("a/b", init.Credentials.Password);
    }

    [Fact]
    public void A_proposal_lists_the_character_sets_that_have_a_name()
    {
        var byName = Group(
            Tags.CharacterSet.ExternallySpecified,
            Z3950Oid("15.1000.81.1"),
            Text(Tags.External.OctetAligned, "MARC-8"));
        var sets = Group(
            Tags.Negotiation.CharacterSets,
            Group(Tags.CharacterSet.Private, byName),
            Group(Tags.CharacterSet.Private),
            Group(Tags.CharacterSet.Iso10646, Value(Tags.CharacterSet.EncodingLevel, [.. Oid.Utf8.Content])));
        var record = Group(
            Tags.Information.ExternallyDefined,
            Z3950Oid("15.3"),
            Group(Tags.External.SingleAsn1Type, Group(Tags.Negotiation.Proposal, sets)));

        var init = Read<InitRequest>(InitWith(Group(Tags.OtherInformation, Sequence(record))));

        Assert.Equal([new("MARC-8", IsPrivate: true), new("UTF-8", IsPrivate: false)], init.Proposal!.CharacterSets!);
    }

    [Fact]
    public void A_proximity_is_read_with_all_its_parts()
    {
        var test = Group(
            (int)RpnOperator.Proximity,
            Number(Tags.Proximity.Distance, 3),
            Flag(Tags.Proximity.Ordered, true),
            Number(Tags.Proximity.RelationType, 2),
            Group(Tags.Proximity.UnitCode, Number(Tags.Proximity.KnownUnit, 8)));
        var query = Group(WireTag.Operation, Term(TitleUse, "a"), Term(TitleUse, "b"), Group(Tags.Rpn.Operator, test));

        Assert.Equal("@prox 0 3 1 2 k 8 @attr 1=4 a @attr 1=4 b", Spelt(Search(query)));
    }

    [Fact]
    public void An_attribute_may_be_a_name()
    {
        var name = Group(Tags.Attribute.ComplexValue, Group(Tags.Attribute.List, Text(Tags.Attribute.String, "title")));
        var attribute = Sequence(Number(Tags.Attribute.Type, 1), name);

        Assert.Equal("@attr 1=title a", Spelt(SearchFor(Text(Tags.Term.General, "a"), attribute)));
    }

    [Fact]
    public void A_numeric_term_becomes_its_digits() =>
        Assert.Equal("1990", Spelt(SearchFor(Number(Tags.Term.Numeric, 1990))));

    [Theory]
    [InlineData(Tags.Term.Oid, "(oid)")]
    [InlineData(Tags.Term.External, "(external)")]
    [InlineData(Tags.Term.IntegerAndUnit, "(integerAndUnit)")]
    public void A_term_of_another_type_keeps_the_name_of_its_type(int tag, string expected) =>
        Assert.Equal(expected, Spelt(SearchFor(Group(tag))));

    [Fact]
    public void Two_end_points_are_a_range()
    {
        var ends = Sequence(
            Sequence(Group(Tags.EndPoint.Term, Text(Tags.Term.General, "1989"))),
            Sequence(Group(Tags.EndPoint.Term, Text(Tags.Term.General, "1991"))));
        var term = Group(Tags.Term.External, Z3950Oid("10.5"), Group(Tags.External.SingleAsn1Type, ends));

        Assert.Equal("\"1989 1991\"", Spelt(SearchFor(term)));
    }

    [Fact]
    public void A_type_104_query_holds_CQL()
    {
        var query = Group(Tags.Query.Type104, Z3950Oid("16.2"), Text(Tags.External.OctetAligned, "title=a"));

        Assert.Equal("cql:title=a", Spelt(SearchWith(query)));
    }

    [Fact]
    public void A_long_query_is_cut_for_the_log()
    {
        var term = new TermOperand([], new TextTerm(Encoding.ASCII.GetBytes(new string('a', 5000))));

        Assert.Equal(new string('a', 4000) + "…", Pqf.Of(term, Oid.Bib1));
    }

    [Fact]
    public void Additional_ranges_follow_the_main_one()
    {
        var range = Sequence(Number(Tags.Range.StartingPosition, 7), Number(Tags.Range.NumberOfRecords, 3));

        var present = Read<PresentRequest>(Present(1, 2, "default", Group(Tags.Present.AdditionalRanges, range)));

        Assert.Equal([new(Start: 1, Count: 2), new(Start: 7, Count: 3)], present.Ranges);
    }

    [Fact]
    public void An_element_set_may_be_named_for_each_database()
    {
        const int DatabaseSpecific = 1;
        var pair = Sequence(Text(Tags.DatabaseName, "LAW"), Text(Tags.ElementSetName, "B"));
        var names = Group(Tags.Present.SimpleComposition, Group(DatabaseSpecific, pair));

        var present = Read<PresentRequest>(Present(1, 1, "default", names));

        Assert.Equal([("LAW", new Specification("B"))], present.Composition.ByDatabase);
    }

    [Fact]
    public void A_comp_spec_gives_schema_element_set_and_syntaxes()
    {
        var compSpec = Group(
            Tags.Present.ComplexComposition,
            Flag(Tags.CompSpec.SelectAlternativeSyntax, true),
            Group(
                Tags.CompSpec.Generic,
                Text(Tags.Specification.SchemaUri, "mods"),
                Group(Tags.Specification.ElementSpec, Text(Tags.Specification.ElementSetName, "B"))),
            Group(Tags.CompSpec.RecordSyntaxes, Z3950Oid("5.109.10")));

        var composition = Read<PresentRequest>(Present(1, 1, "default", compSpec)).Composition;

        Assert.Equal(new Specification("B", "mods"), composition.Generic);
        Assert.Equal([Oid.TextXml], composition.Syntaxes);
        Assert.True(composition.AllowsOtherSyntax);
    }

    [Fact]
    public void A_sort_key_may_be_given_by_attributes()
    {
        var attributes = Group(Tags.AttributeList, UseAttribute(TitleUse));
        var key = Group(Tags.SortKey.SortAttributes, Z3950Oid("3.1"), attributes);

        var spec = Assert.Single(Read<SortRequest>(Sort(key)).Keys);

        Assert.Equal([new AttributeElement(Type: 1, TitleUse)], spec.Attributes!);
        Assert.Equal(Ascending, spec.Relation);
        Assert.Equal(CaseInsensitive, spec.CaseSensitivity);
    }

    [Fact]
    public void A_delete_request_lists_its_sets()
    {
        var request = Group(
            Tags.Pdu.DeleteRequest, Number(Tags.Delete.Function, DeleteListed), Sequence(Text(Tags.ResultSetId, "1")));

        Assert.Equal(["1"], Read<DeleteRequest>(request).Names!);
    }

    private static T Read<T>(byte[] message) => Assert.IsType<T>(RequestReader.Read(message, Limits));

    private static string Spelt(byte[] search) => Pqf.Of(Read<SearchRequest>(search).Query);

    private static byte[] SearchFor(byte[] term, params byte[][] attributes) =>
        Search(Group(Tags.Rpn.Operand, AttributesPlusTerm(term, attributes)));

    private static byte[] SearchWithFacets()
    {
        var list = Sequence(Sequence(Group(Tags.Facet.Attributes, UseAttribute(TitleUse))));
        var external = Group(
            Tags.Information.ExternallyDefined, Z3950Oid("10.1000.81.5"), Group(Tags.External.SingleAsn1Type, list));
        var query = Group(Tags.Query.Type1, Z3950Oid("3.1"), Term(TitleUse, "a"));
        return SearchWith(query, "default", Group(Tags.AdditionalSearchInformation, Sequence(external)));
    }

    private static byte[] Sort(byte[] key)
    {
        const int RelationTag = 1;
        const int CaseTag = 2;
        var spec = Sequence(
            Group(Tags.SortKeySpec.GenericElement, key),
            Number(RelationTag, Ascending),
            Number(CaseTag, CaseInsensitive));
        return Group(
            Tags.Pdu.SortRequest,
            Group(Tags.Sort.InputResultSetNames, GeneralString("1")),
            Text(Tags.Sort.SortedResultSetName, "2"),
            Group(Tags.Sort.SortSequence, spec));
    }
}
