using Catalog.Marc;
using Catalog.Marc.Holdings;
using static Catalog.Index.Loading.LoadReport;

namespace Catalog.Index.Loading;

/// <summary>Gathers what a load did not understand about copies, and words it for the report.</summary>
internal sealed class CopyRemarks(LoadReport report)
{
    private const int MostValuesNamed = 10;
    private const int LongestValueNamed = 40;
    private const int MostTagsNamed = 3;

    private readonly Dictionary<(DoubtKind Kind, string Preset), Doubts> doubts = [];
    private readonly Dictionary<string, Unread> unreadByTag = [];
    private readonly HashSet<string> presetsWithLoans = [];
    private bool hasTitles;
    private bool hasSerials;

    public void NoteRecord(PreparedRecord record)
    {
        hasTitles |= record.Source.Kind == RecordKind.Bibliographic;
        hasSerials |= record.Serials.Count > 0;
        for (var i = 0; i < record.Doubts.Count; i++)
        {
            var doubt = record.Doubts[i];
            doubts.TryAdd((doubt.Kind, doubt.Preset), new Doubts(record.Id));
            doubts[(doubt.Kind, doubt.Preset)].Add(doubt.Value);
        }

        if (record is { Preset: { } preset, Items.Count: > 0 } && !presetsWithLoans.Contains(preset)
            && record.Items.Any(item => item.Status is Item.CheckedOut or Availability.Unavailable))
        {
            presetsWithLoans.Add(preset);
        }

        if (record.Lookalikes.Count > 0)
        {
            NoteLookalikes(record);
        }
    }

    /// <param name="catalogueHasItems">If so, their absence from this load is no cause for alarm.</param>
    public void AddToReport(ItemSettings settings, bool catalogueHasItems)
    {
        if (hasTitles && report.Items.Count == 0)
        {
            const string Advice = "No items were found in these records, so partners cannot tell what is on the shelf. "
                + "Export the records with their items, name a preset with --items, or load a table of items.";
            if (unreadByTag.Count > 0 || (!hasSerials && !catalogueHasItems))
            {
                report.Warnings.Add(Advice);
            }
            else
            {
                report.Notes.Add("No items were found in these records.");
            }
        }

        foreach (var preset in report.Items.Keys.Except(presetsWithLoans))
        {
            if (ItemLayout.All(settings).Any(layout => layout.Name == preset && !layout.TellsOfLoans))
            {
                report.Notes.Add($"No item that the preset {preset} read is on loan. "
                    + "If the export does not tell of loans, give the due dates in a table of items.");
            }
        }

        foreach (var ((kind, preset), each) in doubts)
        {
            report.Warnings.Add($"{Describe(kind, preset, each)} Example: id {each.FirstId}");
        }

        AddUnreadTags();
    }

    private static string Describe(DoubtKind kind, string preset, Doubts doubts)
    {
        var items = Counted(doubts.Count, "item");
        var setting = $"Items:Presets:{preset}";
        return kind switch
        {
            DoubtKind.UnknownStatus =>
                $"{items} had a status that the preset {preset} does not know, served as not available: {doubts}. "
                + $"Say what each means in {setting}:Statuses, as in \"AVAILABLE=x; HOLDS=y\".",
            DoubtKind.UnknownCurrentLocation =>
                $"{items} had a current location that is no known status, served as a shelf: {doubts}. "
                + $"Say what each means in {setting}:Statuses, as in \"AVAILABLE=x; HOLDS=y\".",
            DoubtKind.UnreadableDueDate =>
                $"{items} had a due date that is no date, served as on loan without one: {doubts}. "
                + $"Check {setting}:DueDate and DateOrder.",
            DoubtKind.PieceWithoutPlace =>
                $"{items} had an 876 that names none of its record's 852s, served without library or shelf.",
            DoubtKind.TooManyCopies =>
                $"{Counted(doubts.Count, "field")} gave a number of copies that takes its record over "
                + $"{RecordStock.MostCountedCopies:N0}, so not all are served: {doubts}.",
            _ =>
                $"{Counted(doubts.Count, "holdings record")} listed pieces by barcode. These are not served as "
                + "copies: export them within their titles, or load a table of items.",
        };
    }

    private static string Clipped(string value) =>
        value.Length > LongestValueNamed ? $"{value[..LongestValueNamed]}…" : value;

    private void NoteLookalikes(PreparedRecord record)
    {
        foreach (var fields in record.Lookalikes.GroupBy(field => field.Tag))
        {
            if (!unreadByTag.TryGetValue(fields.Key, out var unread))
            {
                unread = new Unread(fields.Key, record.Id);
                unreadByTag[fields.Key] = unread;
            }

            unread.Records++;
            unread.Guess.Add(fields);
        }
    }

    /// <summary>Gives a preset for the tags most likely to be the copies, and only names the others.</summary>
    private void AddUnreadTags()
    {
        var likeliestFirst = unreadByTag.Values
            .OrderByDescending(unread => unread.Guess.Lines().Exists(line => line.Line == nameof(ItemPreset.Barcode)))
            .ThenByDescending(unread => unread.Records);
        foreach (var (place, unread) in likeliestFirst.Index())
        {
            var warning = $"Field {unread.Tag} looks like items in {Counted(unread.Records, "record")}, "
                + $"such as id {unread.FirstId}, but no preset reads it. It is not served.";
            if (place < MostTagsNamed && unread.Guess.Settings() is { } settings)
            {
                var lines = unread.Guess.Lines().Select(line => $"{line.Line} ${line.Code} ({Clipped(line.Example)})");
                warning += $" A guess from its values: {string.Join(", ", lines)}. "
                    + $"Put this into bathserver.json, and try it with load --dry-run: {settings}";
            }

            report.Warnings.Add(warning);
        }
    }

    private sealed record Unread(string Tag, string FirstId)
    {
        public PresetGuess Guess { get; } = new(Tag);

        public long Records { get; set; }
    }

    /// <summary>The doubts of one kind, with a count of each of the first values.</summary>
    private sealed class Doubts(string firstId)
    {
        private readonly OrderedDictionary<string, long> values = [];

        public string FirstId => firstId;

        public long Count { get; private set; }

        public void Add(string value)
        {
            Count++;
            if (values.Count < MostValuesNamed || values.ContainsKey(value))
            {
                values[value] = values.GetValueOrDefault(value) + 1;
            }
        }

        public override string ToString()
        {
            var named = string.Join(", ", values.Select(pair => $"\"{Clipped(pair.Key)}\" ({pair.Value:N0})"));
            return values.Values.Sum() < Count ? $"{named} and others" : named;
        }
    }
}
