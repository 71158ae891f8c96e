using System.Text;
using System.Text.RegularExpressions;

namespace Z3950.Server.Tests.Protocol;

internal static class Yaz
{
    /// <summary>What yaz-client prints for those commands, one session long.</summary>
    public static string Say(this TestSite site, params string[] commands) =>
        Say($"127.0.0.1:{site.Port}/UNICORN", Encoding.UTF8, commands);

    public static string Say(string address, Encoding typedIn, params string[] commands) =>
        OutsideTool.Run("yaz-client", [address], typedIn.GetBytes(string.Join('\n', [.. commands, "quit\n"]))).Output;

    /// <summary>The ids of the MARC records shown, and the number of each diagnostic in brackets.</summary>
    public static string Outcome(string output) =>
        string.Join(' ', Regex.Matches(output, @"^001 (\S+)|^ +(\[\d+\])", RegexOptions.Multiline)
        .Select(match => match.Groups[1].Value + match.Groups[2].Value));

    public static string Find(this TestSite site, string query) => Outcome(site.Say("ssub 100", "lslb 101", $"find {query}"));

    /// <summary>Runs a Perl script, which gets the server's port as $ARGV[0].</summary>
    public static string Perl(this TestSite site, string module, string script)
    {
        OutsideTool.Require(OutsideTool.Run("perl", [$"-M{module}", "-e1"]).ExitCode == 0, $"Perl's {module} is not installed");
        var result = OutsideTool.Run("perl", [$"-M{module}", "-e", script, $"{site.Port}"]);
        return result.Output + result.Errors;
    }
}
