using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Catalog.Index.Loading;
using Z3950.Server.Hosting;

namespace Z3950.Server.Commands;

/// <summary>What all commands share: their options, their way of reporting, and their exit codes.</summary>
internal static class CommandFrame
{
    public const int Done = 0;

    /// <summary>Records or rows were rejected, or mail failed.</summary>
    public const int Rejected = 1;

    /// <summary>Reported by throwing a CatalogException.</summary>
    public const int CouldNotRun = 2;

    public static readonly Option<string?> Data = new("--data") { Description = "The data folder [default: ./data]", HelpName = "DIR", Recursive = true };
    public static readonly Option<string[]> Set = new("--set") { Description = "A setting; may be repeated", HelpName = "Key=Value", Recursive = true };
    public static readonly Option<bool> Json = new("--json") { Description = "Report as JSON" };
    public static readonly Option<string?> Database = new("--database") { Description = "The database [default: UNICORN]", HelpName = "NAME" };
    public static readonly Option<string?> Location = new("--location") { Description = "The contributing library, in a union database", HelpName = "CODE" };

    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>Gives the command its work, which gets the opened site and returns the exit code.</summary>
    public static Command Runs(this Command command, Func<Site, ParseResult, int> work)
    {
        command.SetAction(arguments =>
        {
            using var site = new Site(arguments.GetValue(Data) ?? Site.DefaultFolder, arguments.GetValue(Set) ?? []);
            return work(site, arguments);
        });
        return command;
    }

    /// <summary>Reports a load or an import, and gives its exit code.</summary>
    public static int Tell(this ParseResult arguments, LoadReport report)
    {
        report.Problems().ToList().ForEach(Console.Error.WriteLine);
        arguments.Report(report, () => report.Summary().ToList().ForEach(Console.WriteLine));
        return report.IsClean ? Done : Rejected;
    }

    /// <summary>Writes the result as JSON, with names in snake case, if --json was given; else as <paramref name="forPeople"/> does.</summary>
    public static void Report<T>(this ParseResult arguments, T result, Action forPeople)
    {
        if (arguments.GetValue(Json))
        {
            Console.WriteLine(JsonSerializer.Serialize(result, JsonStyle));
        }
        else
        {
            forPeople();
        }
    }
}
