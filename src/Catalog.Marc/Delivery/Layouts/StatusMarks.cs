using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery.Layouts;

/// <summary>
/// Works out from a preset's tests and status codes which subfields say that a copy has a certain standing.
/// </summary>
internal sealed class StatusMarks(ItemPreset preset, Dialect dialect, string tag)
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    /// <summary>
    /// A test such as "s!=in" names the status subfield, and the word for a copy on its shelf. Null if there is none.
    /// </summary>
    public (string Source, string Word)? FromInvertedTest()
    {
        var clauses = $"{preset.CheckedOut};{preset.Unavailable}".Split(';', Tidy);
        var inverted = clauses.Where(clause => !clause.Contains('&')).Select(clause => clause.Split("!=", Tidy));
        return inverted.FirstOrDefault(parts => parts.Length == 2) is [var source, var words]
            ? (source, words.Split(',')[0].Trim().TrimEnd('*'))
            : null;
    }

    /// <summary>The subfields that meet the first clause of a test that can be met by writing. Else none.</summary>
    /// <param name="standing">Where a condition lists several texts, one that means this is preferred.</param>
    public Dictionary<Slot, string> Meeting(string? test, Standing standing)
    {
        foreach (var clause in (test ?? "").Split(';', Tidy).Where(clause => !clause.Contains('!')))
        {
            Dictionary<Slot, string> marks = [];
            var conditions = clause.Split('&', Tidy);
            foreach (var condition in conditions.Select(each => each.Split('=', count: 2, Tidy)))
            {
                if (Slot.Of(condition[0], tag) is { } slot)
                {
                    marks[slot] = condition is [_, var texts] ? Choose(texts, standing) : "1";
                }
            }

            if (marks.Count == conditions.Length)
            {
                return marks;
            }
        }

        return [];
    }

    /// <summary>The subfields that meet the preset's test for that standing, if it has one.</summary>
    public Dictionary<Slot, string> ByTest(Standing standing)
    {
        var test = standing switch
        {
            Standing.OnLoan => preset.CheckedOut,
            Standing.Missing => preset.Missing,
            Standing.OnOrder or Standing.InProcess => preset.InProcess,
            Standing.NotForLoan => preset.NotForLoan,
            _ => null,
        };
        return Meeting(test, standing);
    }

    /// <summary>The system's own word or code for a standing. Null if it has none.</summary>
    /// <param name="sitesCodes">They go before the dialect's, as those go before the built-in preset's.</param>
    public string? WordFor(Standing standing, string? sitesCodes)
    {
        foreach (var clause in $"{sitesCodes};{dialect.Statuses};{preset.Statuses}".Split(';', Tidy))
        {
            var statusAndCodes = clause.Split('=', count: 2, StringSplitOptions.TrimEntries);
            var code = statusAndCodes[1].Split(',')[0].Trim();
            if (Availability.Of(Availability.StatusOf(statusAndCodes[0])) == standing)
            {
                return code.TrimEnd('*');
            }
        }

        return null;
    }

    private static string Choose(string texts, Standing standing)
    {
        // Koha takes any negative number for a copy that has not arrived, and -1 for an order.
        var candidates = texts.Replace("-*", "-1,-2").Split(',', Tidy).Select(text => text.TrimEnd('*')).ToList();
        return candidates.Find(text => Availability.Of(Availability.StatusInProcess(text)) == standing)
            ?? candidates.FirstOrDefault("1");
    }
}
