using System.Net;
using System.Net.Sockets;
using System.Text;
using Z3950.Ber.Client;
using Z3950.Ber.Coding;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Checks our responses with Wireshark's decoder, which shares nothing with YAZ.</summary>
public class DissectorTests
{
    private static readonly string[] EveryServiceAndARefusalOfEach =
    [
        "find tides", "show 1", "format sutrs", "show 1", "format xml", "show 1", "format opac", "show 1", "show 9",
        "find @attr 1=9999 a",
        "scan @attr 1=4 a", "scan @attr 1=9999 a",
        "find tides", "sort 1=4 <", "sort 1=9999 <",
        "delete 1",
        "close",
    ];

    private static readonly string[] ExpectedParts =
    [
        "initResponse", "searchResponse", "presentResponse", "scanResponse", "sortResponse",
        "deleteResultSetResponse", "closeReason", "MARC leader", "availableNow",
    ];

    private static readonly string[] ExpectedOfFurtherServices =
    [
        "extendedServicesResponse", "operationStatus: done", "operationStatus: failure", "taskStatus: complete",
        "additionalSearchInfo", "categoryList", "targetInfo", "databaseInfo", "attributeDetails",
    ];

    [Fact]
    public async Task Tshark_finds_nothing_malformed_in_any_service()
    {
        var book = Records.Book("a", "245 00 $aTides été", "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1");
        using var site = new TestSite().Load(book).Start();

        var decoded = await DecodeSessionAsync(site, EveryServiceAndARefusalOfEach);

        Assert.All(ExpectedParts, part => Assert.Contains(part, decoded));
        Assert.DoesNotMatch("Malformed|BER Error", decoded);
    }

    /// <summary>Wireshark cannot look into Update's parameters or a facet list. YAZ reads those.</summary>
    [Fact]
    public async Task Tshark_finds_nothing_malformed_in_Update_Explain_and_facets()
    {
        using var site = UpdateTests.Server.Create().Start();
        var file = site.MarcFile([Records.Book("new", "245 00 $aTides")]);
        string[] commands =
        [
            $"update insert new <{file}", $"update insert new <{file}", $"update0 replace new <{file}",
            $"update0 insert new <{file}", "adm-commit", "adm-drop",
            "facets @attr 1=format,@attr 1=colour", "find tides", "facets",
            "base IR-Explain-1", "format explain", "find @attr 1=_ALLRECORDS @attr 2=103 \"\"",
            "show 1", "show 2", "show 3", "show 6",
        ];

        var decoded = await DecodeSessionAsync(site, commands, signIn: "boss/password-x");

        Assert.All(ExpectedOfFurtherServices, part => Assert.Contains(part, decoded));
        Assert.DoesNotMatch("Malformed|BER Error", decoded);
    }

    [Fact]
    public void Tshark_finds_nothing_malformed_in_what_we_ask_a_library_system()
    {
        using var folder = new TemporaryFolder();
        byte[][] requests =
        [
            ClientRequests.Init(Association.MessageSize, "ann", "sesame"),
            ClientRequests.Search("biblios", use: 12, "r1"),
            ClientRequests.Present(count: 1, Oid.Opac),
        ];

        var decoded = Decode(folder, string.Concat(requests.Select(request => Packet("I", request))));

        Assert.Matches("(?s)initRequest.*searchRequest.*Local number.*presentRequest", decoded);
        Assert.DoesNotMatch("Malformed|BER Error", decoded);
    }

    private static async Task<string> DecodeSessionAsync(TestSite site, string[] commands, string? signIn = null) =>
        Decode(site.Folder, await RecordSessionAsync(site, commands, signIn));

    private static string Decode(TemporaryFolder folder, string traffic)
    {
        OutsideTool.Find("tshark");
        var dump = folder.Write("dump.txt", traffic);
        var capture = folder["dump.pcap"];
        OutsideTool.Run("text2pcap", ["-D", "-T", "40000,210", dump, capture]);
        return OutsideTool.Run("tshark", ["-n", "-V", "-r", capture]).Output;
    }

    /// <summary>Passes a session of yaz-client through a relay, since capturing needs privileges.</summary>
    /// <returns>The traffic as a dump for text2pcap.</returns>
    private static async Task<string> RecordSessionAsync(TestSite site, string[] commands, string? signIn)
    {
        var cancel = TestContext.Current.CancellationToken;
        using var relay = new TcpListener(IPAddress.Loopback, 0);
        relay.Start();
        string[] arguments = [.. signIn is null ? [] : new[] { "-u", signIn }, $"{relay.LocalEndpoint}/UNICORN"];
        var script = Encoding.UTF8.GetBytes(string.Join('\n', [.. commands, "quit\n"]));
        var session = Task.Run(() => OutsideTool.Run("yaz-client", arguments, script), cancel);
        using var client = await relay.AcceptSocketAsync(cancel);
        using var server = new Wire(site.Port);

        var dump = new StringBuilder();
        var buffer = new byte[65_536];
        var count = await client.ReceiveAsync(buffer, cancel);
        while (count > 0)
        {
            var request = buffer[..count];
            var answer = server.Ask(request)!.Bytes;
            dump.Append(Packet("I", request)).Append(Packet("O", answer));
            await client.SendAsync(answer, cancel);
            count = await client.ReceiveAsync(buffer, cancel);
        }

        await session;
        return dump.ToString();
    }

    private static string Packet(string direction, byte[] bytes) =>
        $"{direction}\n000000 {BitConverter.ToString(bytes).Replace('-', ' ')}\n";
}
