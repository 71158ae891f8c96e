using System.Formats.Asn1;
using System.Net;
using System.Net.Sockets;
using System.Numerics;
using System.Text;

namespace Testing;

/// <summary>Z39.50 byte by byte, for what no ordinary client sends. It shares no code with the server.</summary>
internal sealed class Wire : IDisposable
{
    /// <summary>The Bib-1 use attribute of titles.</summary>
    public const int TitleUse = 4;

    private const int LargeSize = 1 << 24;
    private const int LongLengthFlag = 0x80;
    private const int ReadSize = 65_536;

    // Bit strings, whose first byte counts the unused bits.
    private static readonly byte[] Versions1To3 = [0, 0b1110_0000];
    private static readonly byte[] AllServicesAndNamedSets = [0, 0b1110_0001, 0b1000_0010];

    private readonly Socket socket;
    private byte[] received = [];

    /// <param name="host">The loopback address unless it is given.</param>
    /// <param name="from">The local address to connect from.</param>
    public Wire(int port, IPAddress? host = null, string? from = null)
    {
        host ??= IPAddress.Loopback;
        socket = new Socket(host.AddressFamily, SocketType.Stream, ProtocolType.Tcp)
        {
            ReceiveTimeout = 30_000,
            NoDelay = true,
        };
        if (from is not null)
        {
            socket.Bind(new IPEndPoint(IPAddress.Parse(from), 0));
        }

        socket.Connect(host, port);
        Stream = new NetworkStream(socket);
    }

    public Stream Stream { get; set; }

    public static byte[] Init => InitWith();

    public static byte[] Close => Group(WireTag.Close, Number(WireTag.CloseReason, 0));

    /// <summary>An Init request for version 3, with those members added.</summary>
    public static byte[] InitWith(params byte[][] members) => Group(
        WireTag.InitRequest,
        [
            Value(WireTag.ProtocolVersion, Versions1To3),
            Value(WireTag.Options, AllServicesAndNamedSets),
            Number(WireTag.PreferredMessageSize, LargeSize),
            Number(WireTag.ExceptionalRecordSize, LargeSize),
            .. members,
        ]);

    public static byte[] Value(int tag, byte[] content, bool constructed = false) =>
        Encode(new Asn1Tag(TagClass.ContextSpecific, tag, constructed), content);

    public static byte[] Group(int tag, params byte[][] members) => Value(tag, Joined(members), constructed: true);

    public static byte[] Sequence(params byte[][] members) => Encode(Asn1Tag.Sequence, Joined(members));

    public static byte[] Number(int tag, long number) =>
        Value(tag, new BigInteger(number).ToByteArray(isBigEndian: true));

    public static byte[] Flag(int tag, bool flag) => Number(tag, flag ? 1 : 0);

    public static byte[] Text(int tag, string text) => Value(tag, Encoding.UTF8.GetBytes(text));

    public static byte[] GeneralString(string text) =>
        Encode(new Asn1Tag(UniversalTagNumber.GeneralString), Encoding.UTF8.GetBytes(text));

    /// <summary>The object identifier with those arcs under Z39.50's own.</summary>
    public static byte[] Z3950Oid(string arcs)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        writer.WriteObjectIdentifier($"1.2.840.10003.{arcs}");
        return writer.Encode();
    }

    public static byte[] UseAttribute(int use) =>
        Sequence(Number(WireTag.AttributeType, 1), Number(WireTag.AttributeValue, use));

    public static byte[] AttributesPlusTerm(byte[] term, params byte[][] attributes) =>
        Group(WireTag.AttributesPlusTerm, Group(WireTag.AttributeList, attributes), term);

    public static byte[] Term(int use, string text) =>
        Group(WireTag.Operand, AttributesPlusTerm(Text(WireTag.GeneralTerm, text), UseAttribute(use)));

    public static byte[] Or(byte[] left, byte[] right) =>
        Group(WireTag.Operation, left, right, Group(WireTag.Operator, Value(WireTag.Or, [])));

    /// <summary>A search of UNICORN with a Type-1 query, which asks for no records.</summary>
    public static byte[] Search(byte[] query, string set = "default") =>
        SearchWith(Group(WireTag.Type1Query, Z3950Oid("3.1"), query), set);

    /// <summary>A search of UNICORN with a query of any type, which asks for no records.</summary>
    public static byte[] SearchWith(byte[] typedQuery, string set = "default", params byte[][] members) => Group(
        WireTag.SearchRequest,
        [
            Number(WireTag.SmallSetUpperBound, 0),
            Number(WireTag.LargeSetLowerBound, 1),
            Number(WireTag.MediumSetPresentNumber, 0),
            Flag(WireTag.ReplaceIndicator, true),
            Text(WireTag.ResultSetName, set),
            Group(WireTag.DatabaseNames, Text(WireTag.DatabaseName, "UNICORN")),
            Group(WireTag.Query, typedQuery),
            .. members,
        ]);

    public static byte[] Present(int start, int count, string set = "default", params byte[][] members) => Group(
        WireTag.PresentRequest,
        [
            Text(WireTag.ResultSetId, set),
            Number(WireTag.ResultSetStartPoint, start),
            Number(WireTag.NumberOfRecordsRequested, count),
            .. members,
        ]);

    /// <summary>Sends Init, which must be accepted.</summary>
    public Wire Open()
    {
        Assert.True(Ask(Init)!.IsAccepted);
        return this;
    }

    public Answer? Ask(byte[] request)
    {
        Stream.Write(request);
        return Read();
    }

    /// <summary>Closes its half of the connection, as netcat does at the end of its input.</summary>
    public void EndSending() => socket.Shutdown(SocketShutdown.Send);

    /// <summary>The next response; null once the server has hung up.</summary>
    public Answer? Read()
    {
        var buffer = new byte[ReadSize];
        int length;
        while (!AsnDecoder.TryReadEncodedValue(received, AsnEncodingRules.BER, out _, out _, out _, out length))
        {
            var count = Stream.Read(buffer);
            if (count == 0)
            {
                return null;
            }

            received = [.. received, .. buffer.AsSpan(0, count)];
        }

        var answer = new Answer(received[..length]);
        received = received[length..];
        return answer;
    }

    public void Dispose()
    {
        Stream.Dispose();
        socket.Dispose();
    }

    private static byte[] Joined(byte[][] members) => [.. members.SelectMany(member => member)];

    private static byte[] Encode(Asn1Tag tag, byte[] content)
    {
        var identifier = new byte[tag.CalculateEncodedSize()];
        tag.Encode(identifier);
        var length = new BigInteger(content.Length).ToByteArray(isUnsigned: true, isBigEndian: true);
        if (content.Length >= LongLengthFlag)
        {
            length = [(byte)(LongLengthFlag + length.Length), .. length];
        }

        return [.. identifier, .. length, .. content];
    }

    /// <summary>One response.</summary>
    internal sealed record Answer(byte[] Bytes)
    {
        public bool IsAccepted => this[WireTag.InitResult] != 0;

        public long Hits => this[WireTag.ResultCount];

        public long RecordsReturned => this[WireTag.NumberOfRecordsReturned];

        public long CloseReason => this[WireTag.CloseReason];

        /// <summary>The number of the diagnostic that stands for the whole response, if there is one.</summary>
        public long? Diagnostic
        {
            get
            {
                if (Member(WireTag.NonSurrogateDiagnostic) is not { } diagnostic)
                {
                    return null;
                }

                var condition = Members(diagnostic).Single(member => member.Tag == Asn1Tag.Integer);
                return Integer(condition.Content);
            }
        }

        /// <summary>The member with that tag, as a number.</summary>
        public long this[int tag] => Integer(
            Member(tag)
            ?? throw new InvalidOperationException($"No member {tag} in {Encoding.Latin1.GetString(Bytes)}"));

        private static long Integer(byte[] content) => (long)new BigInteger(content, isBigEndian: true);

        private static IEnumerable<(Asn1Tag Tag, byte[] Content)> Members(byte[] values)
        {
            var reader = new AsnReader(values, AsnEncodingRules.BER);
            while (reader.HasData)
            {
                yield return (reader.PeekTag(), reader.PeekContentBytes().ToArray());
                reader.ReadEncodedValue();
            }
        }

        private byte[]? Member(int tag)
        {
            var content = Members(Bytes).Single().Content;
            return Members(content).FirstOrDefault(member => member.Tag.TagValue == tag).Content;
        }
    }
}

/// <summary>The tags of Z39.50's ASN.1 that <see cref="Wire"/> needs, kept apart from the server's own.</summary>
internal static class WireTag
{
    public const int InitRequest = 20;
    public const int ProtocolVersion = 3;
    public const int Options = 4;
    public const int PreferredMessageSize = 5;
    public const int ExceptionalRecordSize = 6;
    public const int IdAuthentication = 7;
    public const int InitResult = 12;

    public const int SearchRequest = 22;
    public const int SmallSetUpperBound = 13;
    public const int LargeSetLowerBound = 14;
    public const int MediumSetPresentNumber = 15;
    public const int ReplaceIndicator = 16;
    public const int ResultSetName = 17;
    public const int DatabaseNames = 18;
    public const int DatabaseName = 105;
    public const int Query = 21;
    public const int ResultCount = 23;

    public const int Type1Query = 1;
    public const int Operand = 0;
    public const int Operation = 1;
    public const int Operator = 46;
    public const int Or = 1;
    public const int AttributesPlusTerm = 102;
    public const int AttributeList = 44;
    public const int AttributeType = 120;
    public const int AttributeValue = 121;
    public const int GeneralTerm = 45;

    public const int PresentRequest = 24;
    public const int ResultSetId = 31;
    public const int ResultSetStartPoint = 30;
    public const int NumberOfRecordsRequested = 29;
    public const int NumberOfRecordsReturned = 24;
    public const int NonSurrogateDiagnostic = 130;

    public const int Close = 48;
    public const int CloseReason = 211;
}
