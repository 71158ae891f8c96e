using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>The lines of a preset that tell whether a copy can be had.</summary>
internal sealed class StatusLayout
{
    private readonly string name;
    private readonly ValueTest? checkedOut;
    private readonly ValueTest? missing;
    private readonly ValueTest? hidden;
    private readonly ValueTest? inProcess;
    private readonly ValueTest? notForLoan;
    private readonly ValueTest? unavailable;
    private readonly ValueSource? status;
    private readonly ValueSource? dueDate;
    private readonly StatusCodes? codes;
    private readonly string dateOrder;

    public StatusLayout(ItemPreset preset, PresetLines lines)
    {
        name = lines.Name;
        checkedOut = lines.Test(preset.CheckedOut);
        missing = lines.Test(preset.Missing);
        hidden = lines.Test(preset.Hidden);
        inProcess = lines.Test(preset.InProcess);
        notForLoan = lines.Test(preset.NotForLoan);
        unavailable = lines.Test(preset.Unavailable);
        status = lines.Source(preset.Status);
        dueDate = lines.Source(preset.DueDate);
        codes = lines.Parse(preset.Statuses, nameof(preset.Statuses), rule => new StatusCodes(rule));
        dateOrder = string.IsNullOrWhiteSpace(preset.DateOrder) ? "DMY" : preset.DateOrder.Trim().ToUpperInvariant();
        if (dateOrder is not ("DMY" or "MDY" or "YMD"))
        {
            throw lines.Fault(nameof(preset.DateOrder), $"\"{preset.DateOrder}\" is not DMY, MDY or YMD");
        }
    }

    /// <summary>The export has a place for loans, so a copy without one is known to be in.</summary>
    public bool TellsOfLoans => checkedOut is not null || dueDate is not null;

    /// <summary>The text that marks the copy as lent or lost. Some systems put it where the shelf would be.</summary>
    public ReadOnlySpan<byte> LentOrLost(MarcRecord record, scoped in Field field, out string? mark)
    {
        var lost = missing is null ? [] : missing.Evidence(record, field);
        var lent = checkedOut is null ? [] : checkedOut.Evidence(record, field);
        mark = lost.IsEmpty ? null : Item.Missing;
        if (lent.IsEmpty)
        {
            return lost;
        }

        mark ??= Item.CheckedOut;
        return lent;
    }

    /// <param name="mark">What <see cref="LentOrLost"/> gave.</param>
    public Reading Read(MarcRecord record, in Field field, string? mark, string? shelf, List<Doubt> doubts)
    {
        var isHidden = hidden?.Holds(record, field);
        var process = inProcess is null ? null : Encoding.UTF8.GetString(inProcess.Evidence(record, field));
        var dueText = dueDate?.Read(record, field);
        var due = dueText is null ? null : DueDates.Parse(dueText, dateOrder) ?? "";
        if (mark is not null || isHidden == true)
        {
            return new Reading(mark ?? Blank(), due, process, isHidden);
        }

        if (due is "" && !DueDates.IsBlank(dueText!))
        {
            doubts.Add(new Doubt(DoubtKind.UnreadableDueDate, name, dueText!));
            return new Reading(Item.CheckedOut, due, process, isHidden);
        }

        var word = status?.Read(record, field) ?? "";
        if (!string.IsNullOrEmpty(process))
        {
            if (word == process && inProcess!.TakesAnyOtherText && Known(word) is null)
            {
                doubts.Add(new Doubt(DoubtKind.UnknownStatus, name, word));
            }

            return new Reading(Blank(), due, process, isHidden);
        }

        var given = word == shelf ? OfCurrentLocation(word, doubts) : OfWord(word, doubts);
        var isAway = !string.IsNullOrEmpty(due) || Availability.Of(shelf) != Standing.OnShelf;
        return new Reading(given is "" ? OfFlags(record, field, isAway) : given, due, process, isHidden);
    }

    /// <summary>The status of a copy on its shelf. Null, which leaves a table's alone, if none is read.</summary>
    private string? Blank() =>
        (missing ?? checkedOut ?? notForLoan ?? unavailable) is null && status is null ? null : "";

    private string? Known(string word) => codes?.Find(word) ?? Availability.StatusOf(word);

    private string OfWord(string word, List<Doubt> doubts)
    {
        if (word is "")
        {
            return "";
        }

        if (Known(word) is { } known)
        {
            return known;
        }

        // A partner is better told too little than sent for a copy that is not there.
        doubts.Add(new Doubt(DoubtKind.UnknownStatus, name, word));
        return Availability.Unavailable;
    }

    /// <summary>For a system whose one subfield holds either a status or a temporary shelf, as Symphony's $k.</summary>
    private string OfCurrentLocation(string word, List<Doubt> doubts)
    {
        if (word is "")
        {
            return "";
        }

        if (codes?.Find(word) is { } known)
        {
            return known;
        }

        if (Availability.Of(word) == Standing.OnShelf)
        {
            doubts.Add(new Doubt(DoubtKind.UnknownCurrentLocation, name, word));
        }

        return "";
    }

    /// <param name="isAway">Its due date or its place already says more than a flag can.</param>
    private string? OfFlags(MarcRecord record, in Field field, bool isAway)
    {
        if (isAway)
        {
            return Blank();
        }

        if (unavailable?.Holds(record, field) == true)
        {
            return Availability.Unavailable;
        }

        return notForLoan?.Holds(record, field) == true ? Availability.NotForLoan : Blank();
    }

    /// <summary>Those columns of an <see cref="Item"/>.</summary>
    public readonly record struct Reading(string? Status, string? DueDate, string? ProcessStatus, bool? Hidden);
}
