using System.Text;
using System.Text.RegularExpressions;

namespace Z3950.Server.Tests.Protocol;

/// <summary>Drives yaz-client, and the Perl clients that are built on YAZ.</summary>
internal static class Yaz
{
    // Bib-1 diagnostics, as yaz-client prints them.
    public const string OutOfRange = "[13]";
    public const string OverMaximumSize = "[17]";
    public const string UnknownElementSet = "[25]";
    public const string NoSuchResultSet = "[30]";
    public const string ValidSubset = "[33]";
    public const string UnsupportedUse = "[114]";
    public const string UnsupportedRelation = "[117]";
    public const string UnsupportedPosition = "[119]";
    public const string UnsupportedTruncation = "[120]";
    public const string UnsupportedCompleteness = "[122]";
    public const string UnsupportedCombination = "[123]";
    public const string IllegalTerm = "[126]";
    public const string NoSuchDatabase = "[235]";
    public const string UnsupportedSyntax = "[239]";

    /// <summary>What yaz-client prints for those commands, one session long.</summary>
    public static string Say(this TestSite site, params string[] commands) =>
        Say($"127.0.0.1:{site.Port}/UNICORN", Encoding.UTF8, commands);

    public static string Say(string address, Encoding typedIn, params string[] commands)
    {
        var script = string.Join('\n', [.. commands, "quit\n"]);
        return OutsideTool.Run("yaz-client", [address], typedIn.GetBytes(script)).Output;
    }

    /// <summary>The ids of the MARC records shown, and the number of each diagnostic in brackets.</summary>
    public static string Outcome(string output)
    {
        var matches = Regex.Matches(output, @"^001 (?<shown>\S+)|^ +(?<shown>\[\d+\])", RegexOptions.Multiline);
        return string.Join(' ', matches.Select(match => match.Groups["shown"].Value));
    }

    /// <summary>The outcome of a search whose records, up to a hundred, come with it.</summary>
    public static string Find(this TestSite site, string query) =>
        Outcome(site.Say("ssub 100", "lslb 101", $"find {query}"));

    /// <summary>Runs a Perl script, which gets the server's port as $ARGV[0].</summary>
    public static string Perl(this TestSite site, string module, string script)
    {
        var isInstalled = OutsideTool.Run("perl", [$"-M{module}", "-e1"]).ExitCode == 0;
        OutsideTool.Require(isInstalled, $"Perl's {module} is not installed");
        var result = OutsideTool.Run("perl", [$"-M{module}", "-e", script, $"{site.Port}"]);
        return result.Output + result.Errors;
    }
}
