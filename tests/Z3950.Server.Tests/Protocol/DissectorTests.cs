using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Wireshark's decoder shares nothing with YAZ. The traffic is recorded by a relay, since capturing needs privileges.</summary>
public class DissectorTests
{
    [Fact]
    public async Task Tshark_finds_nothing_malformed_in_any_service()
    {
        var cancel = TestContext.Current.CancellationToken;
        OutsideTool.Find("tshark");
        using var site = new TestSite().Load(Records.Book("a", "245 00 $aTides été", "926 __ $aMAIN$bSTACKS$cA$dBOOK$f1")).Start();
        using var relay = new TcpListener(IPAddress.Loopback, 0);
        relay.Start();
        string[] commands =
        [
            "find tides", "show 1", "format sutrs", "show 1", "format xml", "show 1", "format opac", "show 1", "show 9",
            "find @attr 1=9999 a",
            "scan @attr 1=4 a", "scan @attr 1=9999 a", "find tides", "sort 1=4 <", "sort 1=9999 <", "delete 1", "close",
        ];
        var session = Task.Run(() => Yaz.Say($"{relay.LocalEndpoint}/UNICORN", Encoding.UTF8, commands), cancel);
        using var client = await relay.AcceptSocketAsync(cancel);
        using var server = new Wire(site.Port);
        var (dump, buffer) = (new StringBuilder(), new byte[65_536]);
        while (await client.ReceiveAsync(buffer, cancel) is > 0 and var count)
        {
            var answer = server.Ask(buffer[..count])!.Bytes;
            dump.Append(
                $"I\n000000 {BitConverter.ToString(buffer, 0, count)}\nO\n000000 {BitConverter.ToString(answer)}\n".Replace('-', ' '));
            await client.SendAsync(answer, cancel);
        }

        await session;
        OutsideTool.Run("text2pcap", ["-D", "-T", "40000,210", site.Folder.Write("dump.txt", $"{dump}"), site.Folder["dump.pcap"]]);
        var decoded = OutsideTool.Run("tshark", ["-n", "-V", "-r", site.Folder["dump.pcap"]]).Output;
        Assert.All(
            ["initResponse", "searchResponse", "presentResponse", "scanResponse", "sortResponse", "deleteResultSetResponse", "closeReason",
                "MARC leader", "availableNow"],
            part => Assert.Contains(part, decoded));
        Assert.DoesNotMatch("Malformed|BER Error", decoded);
    }
}
