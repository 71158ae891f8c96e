using System.Formats.Asn1;
using System.Net;
using System.Net.Sockets;
using System.Numerics;
using System.Text;

namespace Testing;

/// <summary>Z39.50 byte by byte, for what no ordinary client sends. It shares no code with the server.</summary>
internal sealed class Wire : IDisposable
{
    private readonly Socket socket;
    private byte[] received = [];

    public Wire(int port, IPAddress? host = null, string? from = null)
    {
        socket = new Socket((host ??= IPAddress.Loopback).AddressFamily, SocketType.Stream, ProtocolType.Tcp)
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

    public static byte[] Init => Group(20, Value(3, [0, 0xE0]), Value(4, [0, 0xE1, 0x82]), Number(5, 1 << 24), Number(6, 1 << 24));

    public static byte[] Value(int tag, byte[] content, bool constructed = false)
    {
        var identifier = new byte[8];
        var length = new BigInteger(content.Length).ToByteArray(isUnsigned: true, isBigEndian: true);
        return
        [
            .. identifier[..new Asn1Tag(TagClass.ContextSpecific, tag, constructed).Encode(identifier)],
            .. content.Length < 128 ? [] : new[] { (byte)(0x80 + length.Length) }, .. length, .. content,
        ];
    }

    public static byte[] Group(int tag, params byte[][] members) =>
        Value(tag, [.. members.SelectMany(member => member)], constructed: true);

    public static byte[] Number(int tag, long number) => Value(tag, new BigInteger(number).ToByteArray(isBigEndian: true));

    public static byte[] Text(int tag, string text) => Value(tag, Encoding.UTF8.GetBytes(text));

    public static byte[] Term(int use, string text) =>
        Group(0, Group(102, Group(44, [0x30, .. Group(1, Number(120, 1), Number(121, use))[1..]]), Text(45, text)));

    public static byte[] Or(byte[] left, byte[] right) => Group(1, left, right, Group(46, Value(1, [])));

    public static byte[] Search(byte[] query, string set = "default") => Group(
        22, Number(13, 0), Number(14, 1), Number(15, 0), Value(16, [1]), Text(17, set), Group(18, Text(105, "UNICORN")),
        Group(21, Group(1, [6, 7, 0x2A, 0x86, 0x48, 0xCE, 0x13, 3, 1], query)));

    public static byte[] Present(int start, int count, string set = "default") =>
        Group(24, Text(31, set), Number(30, start), Number(29, count));

    public Wire Open()
    {
        Assert.NotEqual(0, Ask(Init)![12]);
        return this;
    }

    public Answer? Ask(byte[] request)
    {
        Stream.Write(request);
        return Read();
    }

    /// <summary>Closes its half of the connection, as netcat does at the end of its input.</summary>
    public void EndSending() => socket.Shutdown(SocketShutdown.Send);

    /// <summary>Null once the server has hung up.</summary>
    public Answer? Read()
    {
        int length;
        for (var buffer = new byte[65_536]; !AsnDecoder.TryReadEncodedValue(
            received, AsnEncodingRules.BER, out _, out _, out _, out length);)
        {
            if (Stream.Read(buffer) is not (> 0 and var count))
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

    internal sealed record Answer(byte[] Bytes)
    {
        public long Hits => this[23];

        public long CloseReason => this[211];

        public long? Diagnostic => Member(130) is { } record ? Integer(Members(record).ElementAt(1).Content) : null;

        public long this[int tag] =>
            Integer(Member(tag) ?? throw new InvalidOperationException($"No member {tag} in {Encoding.Latin1.GetString(Bytes)}"));

        private static long Integer(byte[] content) => (long)new BigInteger(content, isBigEndian: true);

        private static IEnumerable<(Asn1Tag Tag, byte[] Content)> Members(byte[] values)
        {
            for (var reader = new AsnReader(values, AsnEncodingRules.BER); reader.HasData; reader.ReadEncodedValue())
            {
                yield return (reader.PeekTag(), reader.PeekContentBytes().ToArray());
            }
        }

        private byte[]? Member(int tag) =>
            Members(Members(Bytes).Single().Content).FirstOrDefault(member => member.Tag.TagValue == tag).Content;
    }
}
