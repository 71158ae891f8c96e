using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>What a system's own codes mean: "AVAILABLE=-; HOLDS=!,#". The first clause with a code counts.</summary>
internal sealed class StatusCodes(string rule)
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly Clause[] clauses = Array.ConvertAll(rule.Split(';', Tidy), ParseClause);

    /// <summary>Our status: empty for a copy on its shelf, and null for a code that is not listed.</summary>
    public string? Find(string code)
    {
        var bytes = Encoding.UTF8.GetBytes(code);
        foreach (var (status, codes) in clauses)
        {
            if (!codes.Pass(bytes).IsEmpty)
            {
                return status;
            }
        }

        return null;
    }

    private static Clause ParseClause(string text)
    {
        if (text.Split('=', 2, Tidy) is not [var word, var codes] || Availability.StatusOf(word) is not { } status)
        {
            throw new FormatException(
                $"\"{text}\" is not a status with its codes, such as HOLDS=h,w. "
                + $"The statuses are {Availability.StatusList}");
        }

        return new Clause(status, new TextFilter(codes.Split(',', Tidy), inverted: false));
    }

    private readonly record struct Clause(string Status, TextFilter Codes);
}
