using System.Text.RegularExpressions;

namespace Catalog.Web.Presentation;

/// <summary>Years from one to another, both included. Either end may be open.</summary>
internal sealed partial record YearRange(int? From, int? To)
{
    public static YearRange All { get; } = new(From: null, To: null);

    public bool IsEmpty => From > To;

    /// <summary>As a FIND clause.</summary>
    public string Clause => From == To ? $"wyr={From:D4}" : $"wyr={From:D4}->{To:D4}";

    /// <summary>Reads 1990, 1990-1999, 1990- or -1999. Null for anything else.</summary>
    public static YearRange? Parse(string text)
    {
        var match = Years().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var from = YearOf(match.Groups["from"]);
        return new YearRange(from, match.Groups["dash"].Success ? YearOf(match.Groups["to"]) : from);
    }

    /// <summary>The years that are in both.</summary>
    public YearRange Within(YearRange other) => new(new[] { From, other.From }.Max(), new[] { To, other.To }.Min());

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() => From == To ? $"{From:D4}" : $"{From:D4}-{To:D4}";

    private static int? YearOf(Group digits) => digits.Success ? int.Parse(digits.ValueSpan) : null;

    [GeneratedRegex(@"^(?<from>[0-9]{1,4})?\s*(?:(?<dash>[-–])\s*(?<to>[0-9]{1,4})?)?$")]
    private static partial Regex Years();
}
