using System.Globalization;
using Catalog.Index;
using Catalog.Index.Tables;

namespace Catalog.Services.Alerts;

/// <summary>The columns of Z325, in the order and widths of Aleph's layout.</summary>
public static class AlertLayout
{
    // The last action is taken for a slip if it is outside these years.
    private const int EarliestYear = 1900;
    private const int LatestYear = 9000;

    private static readonly string[] HourFormats = ["HHmm", "H:mm", "H:mm:ss"];

    private static readonly Dictionary<string, string> EncodingNames = new(StringComparer.OrdinalIgnoreCase)
    {
        // The name is one letter longer than its column.
        [Alert.Ascii[..^1]] = Alert.Ascii,
        ["ascii"] = Alert.Ascii,
        ["us-ascii"] = Alert.Ascii,
        ["iso-8859-1"] = Alert.Latin1,
        ["iso 8859-1"] = Alert.Latin1,
        ["latin-1"] = Alert.Latin1,
        ["utf-8"] = "",
        ["utf8"] = "",
    };

    public static TableLayout Layout { get; } = new(
        "alerts",
        [
            new("id", Width: 12, Required: true) { IsKey = true },
            new("sequence", Width: 4, ColumnKind.Number),
            Day("open_date"),
            Day("expiry_date"),
            Day("last_action_date"),
            new("last_action_hour", Width: 4, ColumnKind.Number),
            new("name", Width: 50),
            new("print_format", Width: 3, ColumnKind.Number),
            new("interval_count", Width: 3, ColumnKind.Number),
            new("interval_type", Width: 1),
            new("message", Width: 100),
            new("request", Width: 500),
            new("filter", Width: 500),
            new("base_list", Width: 1000),
            new("destination_mail_address", Width: 60),
            new("email_subject", Width: 100),
            new("zero_results", Width: 1),
            Day("suspend_date_start"),
            Day("suspend_date_end"),
            new("encoding", Width: 20, MayBeCut: true),
            new("location", Width: 5),
            new("send_exp_mail", Width: 1),
            new("delivery_mode", Width: 1),
            new("rss_url", Width: 200),
        ],
        "Z325");

    public static object?[] Cells(Alert alert, Catalogue catalogue, HttpSettings site) =>
        Cells(alert, SiteCalendar.Of(catalogue), site);

    /// <exception cref="RowException">A cell is not of its column's kind.</exception>
    public static Alert Read(TableRow row, Catalogue catalogue) => Read(row, SiteCalendar.Of(catalogue));

    internal static object?[] Cells(Alert alert, SiteCalendar calendar, HttpSettings site) =>
    [
        alert.PatronId,
        alert.Sequence,
        alert.Opened,
        alert.Expires,
        calendar.DayOf(alert.LastAction),
        calendar.Local(alert.LastAction).ToString("HHmm", CultureInfo.InvariantCulture),
        alert.Name,
        alert.Format,
        alert.IntervalCount,
        alert.IntervalType,
        alert.Note,
        alert.Request,
        Flag(alert.Adjacency),
        alert.BaseList,
        alert.Address,
        alert.Subject,
        Flag(alert.MailsZeroResults),
        alert.SuspendedFrom,
        alert.SuspendedUntil,
        alert.Encoding,
        alert.Location,
        Flag(alert.Warned),
        alert.Delivery,
        alert.FeedAddress(site),
    ];

    /// <exception cref="RowException">A cell is not of its column's kind.</exception>
    internal static Alert Read(TableRow row, SiteCalendar calendar)
    {
        var usual = new Alert(row.Key("id"), row.Number("sequence", most: Alert.LastSequence) ?? 0);
        var lastDay = row.Date("last_action_date");
        var encoding = row["encoding"] ?? "";
        return usual with
        {
            Opened = row.Date("open_date"),
            Expires = row.Date("expiry_date"),
            LastAction = lastDay is { } day ? ReadLastAction(row, day, calendar) : default,
            Name = row["name"] ?? "",
            Format = ReadFormat(row) ?? usual.Format,
            IntervalCount = row.Number("interval_count", least: 1, most: 999) ?? usual.IntervalCount,
            IntervalType = row.Filled("interval_type") ?? usual.IntervalType,
            Note = row["message"] ?? "",
            Request = row["request"] ?? "",
            Adjacency = row.Flag("filter") == true,
            BaseList = row["base_list"] ?? "",
            Address = row["destination_mail_address"] ?? "",
            Subject = row["email_subject"] ?? "",
            MailsZeroResults = row.Flag("zero_results") == true,
            SuspendedFrom = row.Date("suspend_date_start"),
            SuspendedUntil = row.Date("suspend_date_end"),
            Encoding = EncodingNames.GetValueOrDefault(encoding, encoding),
            Location = row["location"] ?? "",
            Warned = row.Flag("send_exp_mail") == true,
            Delivery = row.Filled("delivery_mode") ?? usual.Delivery,
            FeedToken = ReadFeedToken(row),
        };
    }

    /// <summary>
    /// The alert as a row leaves it: a column that the table lacks stays, and an empty cell gets its default.
    /// </summary>
    internal static Alert ReadOver(Alert earlier, TableRow row, SiteCalendar calendar)
    {
        var given = Read(row, calendar);
        var lastAction = given.LastAction;
        if (lastAction != default && row["last_action_hour"] is null)
        {
            var earlierHour = calendar.Local(earlier.LastAction).TimeOfDay;
            lastAction = calendar.TimeOf(calendar.Local(lastAction).Date + earlierHour);
        }

        Alert SourceOf(string column) => row[column] is null ? earlier : given;

        return given with
        {
            LastAction = lastAction,
            Expires = SourceOf("expiry_date").Expires,
            Name = SourceOf("name").Name,
            Format = SourceOf("print_format").Format,
            IntervalCount = SourceOf("interval_count").IntervalCount,
            IntervalType = SourceOf("interval_type").IntervalType,
            Note = SourceOf("message").Note,
            Request = SourceOf("request").Request,
            Adjacency = SourceOf("filter").Adjacency,
            BaseList = SourceOf("base_list").BaseList,
            Address = SourceOf("destination_mail_address").Address,
            Subject = SourceOf("email_subject").Subject,
            MailsZeroResults = SourceOf("zero_results").MailsZeroResults,
            SuspendedFrom = SourceOf("suspend_date_start").SuspendedFrom,
            SuspendedUntil = SourceOf("suspend_date_end").SuspendedUntil,
            Encoding = SourceOf("encoding").Encoding,
            Location = SourceOf("location").Location,
            Delivery = SourceOf("delivery_mode").Delivery,
        };
    }

    private static DateTimeOffset ReadLastAction(TableRow row, DateOnly day, SiteCalendar calendar)
    {
        if (day.Year is < EarliestYear or > LatestYear)
        {
            throw new RowException(
                $"last_action_date is \"{row["last_action_date"]}\", which is no day on which it can have run.");
        }

        return calendar.TimeOf(day.ToDateTime(ReadHour(row)));
    }

    private static TimeOnly ReadHour(TableRow row)
    {
        // A spreadsheet drops the leading zeros of 0930, or shows it as 9:30.
        var cell = row["last_action_hour"] ?? "";
        var padded = cell.PadLeft("HHmm".Length, '0');
        var isTime = TimeOnly.TryParseExact(
            padded, HourFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var hour);
        if (!isTime)
        {
            throw new RowException($"last_action_hour is \"{cell}\", but must be a time such as 0930.");
        }

        return hour;
    }

    /// <returns>The code in three digits; null for an empty cell, and for zero.</returns>
    private static string? ReadFormat(TableRow row)
    {
        var format = row.Number("print_format", most: 999);
        return format > 0 ? $"{format:000}" : null;
    }

    /// <returns>Empty unless the address is that of a feed of ours.</returns>
    private static string ReadFeedToken(TableRow row)
    {
        if (row["rss_url"]?.Split("/rss/") is not [_, var token])
        {
            return "";
        }

        return token.Length == Alert.TokenLength && token.All(char.IsAsciiHexDigitLower) ? token : "";
    }

    private static Column Day(string name) => new(name, Width: 8, ColumnKind.Date);

    private static string Flag(bool flag) => flag ? "Y" : "N";
}
