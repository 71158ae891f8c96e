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

    /// <summary>As a file's name, it stands for standard input or output.</summary>
    public const string StandardStream = "-";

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

    public static readonly Option<string?> Output = new("--output")
    {
        Description = "The file [default: standard output]",
        HelpName = "FILE",
    };

    private const int EarliestYear = 1900;
    private const int LatestYear = 9000;

    private static readonly string[] TimeForms =
        ["yyyy-MM-dd", "yyyyMMdd", "yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK"];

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
            using var site = new Site(arguments.DataFolder(), arguments.Assignments());
            return work(site, arguments);
        });
        return command;
    }

    public static string DataFolder(this ParseResult arguments) => arguments.GetValue(Data) ?? Site.DefaultFolder;

    /// <summary>What was given with --set.</summary>
    public static string[] Assignments(this ParseResult arguments) => arguments.GetValue(Set) ?? [];

    /// <summary>The name of an output file; null for standard output.</summary>
    public static string? FileOrNull(string? given) => given == StandardStream ? null : given;

    /// <summary>The day or time that an option gives; null when it is absent.</summary>
    /// <param name="zone">Of a time that names none.</param>
    public static DateTimeOffset? Time(this ParseResult arguments, Option<string?> option, TimeZoneInfo zone)
    {
        if (arguments.GetValue(option)?.Trim() is not { } text)
        {
            return null;
        }

        var isTime = DateTime.TryParseExact(
            text.Replace(' ', 'T'),
            TimeForms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out var time);
        if (!isTime || time.Year is < EarliestYear or > LatestYear)
        {
            throw new CatalogException(
                $"{option.Name}: \"{text}\" is no day such as 2027-01-31, nor a time such as 2027-01-31T18:00.");
        }

        var offset = time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : zone.GetUtcOffset(time);
        return new DateTimeOffset(time, offset);
    }

    public static void Warn(string warning) => Console.Error.WriteLine($"Warning: {warning}");

    /// <summary>Reports a load or an import, and gives its exit code.</summary>
    public static int ReportLoad(this ParseResult arguments, LoadReport report)
    {
        foreach (var problem in report.Problems())
        {
            Console.Error.WriteLine(problem);
        }

        arguments.Report(report, () => report.Summary().ToList().ForEach(Console.WriteLine));
        return report.IsClean ? Done : Rejected;
    }

    /// <summary>
    /// Writes the result as JSON, with names in snake case, if --json was given; otherwise as
    /// <paramref name="forPeople"/> does.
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
