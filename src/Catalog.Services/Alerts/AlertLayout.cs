using System.Globalization;
using Catalog.Index;
using Catalog.Index.Tables;

namespace Catalog.Services.Alerts;

/// <summary>The columns of Z325, in the order and widths of Aleph's layout.</summary>
public static class AlertLayout
{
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
            new("id", 12, Required: true), new("sequence", 4, ColumnKind.Number),
            Day("open_date"), Day("expiry_date"), Day("last_action_date"), new("last_action_hour", 4, ColumnKind.Number),
            new("name", 50), new("print_format", 3, ColumnKind.Number),
            new("interval_count", 3, ColumnKind.Number), new("interval_type", 1),
            new("message", 100), new("request", 500), new("filter", 500), new("base_list", 1000),
            new("destination_mail_address", 60), new("email_subject", 100), new("zero_results", 1),
            Day("suspend_date_start"), Day("suspend_date_end"),
            new("encoding", 20, MayBeCut: true), new("location", 5), new("send_exp_mail", 1), new("delivery_mode", 1), new("rss_url", 200),
        ],
        "Z325");

    public static object?[] Cells(Alert alert, Catalogue catalogue, HttpSettings site) =>
    [
        alert.PatronId, alert.Sequence, alert.Opened, alert.Expires, catalogue.DayOf(alert.LastAction),
        catalogue.Local(alert.LastAction).ToString("HHmm", CultureInfo.InvariantCulture), alert.Name, alert.Format, alert.IntervalCount,
        alert.IntervalType, alert.Note, alert.Request, Flag(alert.Adjacency), alert.BaseList,
        alert.Address, alert.Subject, Flag(alert.MailsZeroResults), alert.SuspendedFrom, alert.SuspendedUntil,
        alert.Encoding, alert.Location, Flag(alert.Warned), alert.Delivery, alert.FeedAddress(site),
    ];

    /// <exception cref="RowException">A cell is not of its column's kind.</exception>
    public static Alert Read(TableRow row, Catalogue catalogue)
    {
        var usual = new Alert(row.Key("id"), row.Number("sequence", most: Subscriptions.LastSequence) ?? 0);
        var (lastDay, encoding) = (row.Date("last_action_date"), row["encoding"] ?? "");
        return usual with
        {
            Opened = row.Date("open_date"),
            Expires = row.Date("expiry_date"),
            LastAction = lastDay is null ? default
                : lastDay.Value.Year is >= 1900 and <= 9000 ? catalogue.TimeOf(lastDay.Value.ToDateTime(Hour(row)))
                : throw new RowException($"last_action_date is \"{row["last_action_date"]}\", which is no day on which it can have run."),
            Name = row["name"] ?? "",
            Format = row.Number("print_format", most: 999) is > 0 and var format ? $"{format:000}" : usual.Format,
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
            FeedToken = row["rss_url"]?.Split("/rss/") is [_, { Length: Alert.TokenLength } token] && token.All(char.IsAsciiHexDigitLower)
                ? token
                : "",
        };
    }

    /// <summary>
    /// The alert as a row leaves it: a column that the table lacks stays, and an empty cell gets its default.
    /// </summary>
    internal static Alert ReadOver(Alert earlier, TableRow row, Catalogue catalogue)
    {
        var given = Read(row, catalogue);
        var lastAction = given.LastAction;
        if (lastAction != default && row["last_action_hour"] is null)
        {
            lastAction = catalogue.TimeOf(
                catalogue.Local(lastAction).Date + catalogue.Local(earlier.LastAction).TimeOfDay);
        }

        return given with
        {
            LastAction = lastAction,
            Expires = Giver("expiry_date").Expires,
            Name = Giver("name").Name,
            Format = Giver("print_format").Format,
            IntervalCount = Giver("interval_count").IntervalCount,
            IntervalType = Giver("interval_type").IntervalType,
            Note = Giver("message").Note,
            Request = Giver("request").Request,
            Adjacency = Giver("filter").Adjacency,
            BaseList = Giver("base_list").BaseList,
            Address = Giver("destination_mail_address").Address,
            Subject = Giver("email_subject").Subject,
            MailsZeroResults = Giver("zero_results").MailsZeroResults,
            SuspendedFrom = Giver("suspend_date_start").SuspendedFrom,
            SuspendedUntil = Giver("suspend_date_end").SuspendedUntil,
            Encoding = Giver("encoding").Encoding,
            Location = Giver("location").Location,
            Delivery = Giver("delivery_mode").Delivery,
        };

        Alert Giver(string column) => row[column] is null ? earlier : given;
    }

    // A spreadsheet drops the leading zeros of 0930, or shows it as 9:30.
    private static TimeOnly Hour(TableRow row) =>
        TimeOnly.TryParseExact((row["last_action_hour"] ?? "").PadLeft(4, '0'), ["HHmm", "H:mm", "H:mm:ss"], CultureInfo.InvariantCulture,
            DateTimeStyles.None, out var hour)
            ? hour
            : throw new RowException($"last_action_hour is \"{row["last_action_hour"]}\", but must be a time such as 0930.");

    private static Column Day(string name) => new(name, 8, ColumnKind.Date);

    private static string Flag(bool flag) => flag ? "Y" : "N";
}
