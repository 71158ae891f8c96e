using System.CommandLine;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Catalog.Index.Loading;
using Catalog.Marc;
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

    public static readonly Option<string?> Data = new("--data")
    {
        Description = "The data folder [default: ./data]",
        HelpName = "DIR",
        Recursive = true,
    };
    public static readonly Option<string[]> Set = new("--set")
    {
        Description = "A setting; may be repeated",
        HelpName = "Key=Value",
        Recursive = true,
    };
    public static readonly Option<bool> Json = new("--json") { Description = "Report as JSON" };
    public static readonly Option<string?> Database = new("--database")
    {
        Description = "The database [default: UNICORN]",
        HelpName = "NAME",
    };
    public static readonly Option<string?> Location = new("--location")
    {
        Description = "The contributing library, in a union database",
        HelpName = "CODE",
    };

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

    /// <param name="zone">Of a time that names none.</param>
    public static DateTimeOffset? Time(this ParseResult arguments, Option<string?> option, TimeZoneInfo zone)
    {
        string[] forms = ["yyyy-MM-dd", "yyyyMMdd", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];
        return arguments.GetValue(option)?.Trim() is not { } text ? null
            : !DateTime.TryParseExact(text.Replace(' ', 'T'), forms, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal,
                out var time) || time.Year is < 1900 or > 9000
                ? throw new CatalogException(
                    $"{option.Name}: \"{text}\" is no day such as 2027-01-31, nor a time such as 2027-01-31T18:00.")
            : new DateTimeOffset(time, time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : zone.GetUtcOffset(time));
    }

    /// <summary>Reports a load or an import, and gives its exit code.</summary>
    public static int Tell(this ParseResult arguments, LoadReport report)
    {
        report.Problems().ToList().ForEach(Console.Error.WriteLine);
        arguments.Report(report, () => report.Summary().ToList().ForEach(Console.WriteLine));
        return report.IsClean ? Done : Rejected;
    }

    /// <summary>
    /// Writes the result as JSON, with names in snake case, if --json was given; else as <paramref name="forPeople"/> does.
    /// </summary>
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
