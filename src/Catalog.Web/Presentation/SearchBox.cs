using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Queries.Find;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Catalog.Services.Languages;

namespace Catalog.Web.Presentation;

/// <summary>One way to understand what was typed into the search box.</summary>
/// <param name="Text">What it searches for, as a person would type it.</param>
/// <param name="Command">The same as a FIND command.</param>
internal sealed record Reading(string Text, string Command)
{
    /// <summary>Sentences that say how it differs from what was typed.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];
}

/// <summary>Decides what the text in the search box means, and what to search instead if that finds nothing.</summary>
/// <param name="code">The FIND code of the words that the box searches, such as "wti".</param>
internal sealed partial class SearchBox(
    string typed, string code, AccessPointTable points, View view, Scope scope, Language T)
{
    private const int LongestCallNumber = 60;
    private const int MostCorrectedOperands = 6;

    private static readonly char[] QuotationMarks = ['"', '“', '”', '„'];

    /// <summary>The likeliest reading. Null when there is nothing to search for.</summary>
    public Reading? FirstReading(SearchLimits limits)
    {
        if (FindCommands.IsCommand(typed, points))
        {
            return new Reading(typed, typed);
        }

        if (OperatorInCapitals().IsMatch(typed) && !IsTitleInCapitals(limits))
        {
            // One that does not parse is searched as it stands, so that the message names the right place.
            return AsOperators(typed) ?? new Reading(typed, typed);
        }

        if (PlainlyACallNumber().IsMatch(typed) && AsCallNumber(limits) is { } callNumber)
        {
            return callNumber;
        }

        return AsWords(typed);
    }

    /// <summary>For when the first reading has found nothing: another that finds something, or null.</summary>
    public Reading? SecondReading(Reading first, SearchLimits limits)
    {
        // A command means just what it says, and what a filter has emptied needs no other words.
        if (FindCommands.IsCommand(typed, points) || Finds(first.Command, limits))
        {
            return null;
        }

        if (first.Command != AsWords(typed)?.Command)
        {
            return WithOperandsCorrected(limits);
        }

        // "cats or dogs" was taken as three words first, since "To be or not to be" must be.
        if (Operator().IsMatch(typed) && AsOperators(typed) is { } operators && Finds(operators.Command, limits))
        {
            return operators with { Remarks = [T["The words “or” and “not” were taken as operators."]] };
        }

        return AsCallNumber(limits) ?? Amended(limits);
    }

    /// <summary>Just what was typed, for a visitor who has turned down another reading.</summary>
    public Reading? AsTyped() => AsWords(typed);

    private Reading? AsWords(string text)
    {
        var words = StarredInitials().Replace(text, initials => initials.Value.Replace('*', '.'));
        return FindCommands.OfWords(code, words) is { } command ? new Reading(text, command) : null;
    }

    private Reading? AsOperators(string text)
    {
        var command = FindCommands.Forgiving(code, text);
        try
        {
            FindParser.Parse(command, points);
            return new Reading(text, command);
        }
        catch (QueryException)
        {
            return null;
        }
    }

    /// <summary>Whether a title has the operator after the same word, or the text makes no sense otherwise.</summary>
    private bool IsTitleInCapitals(SearchLimits limits)
    {
        if (typed.Any(char.IsLower))
        {
            return false;
        }

        var wordAndOperator = OperatorInCapitals().Match(typed).Value;
        return AsOperators(typed) is null || Finds(FindCommands.Clause("wti", wordAndOperator), limits);
    }

    /// <summary>Between operators, each word is corrected by itself, and none is left out.</summary>
    private Reading? WithOperandsCorrected(SearchLimits limits)
    {
        var point = points.ByFindCode(code)!.Value.Point;
        var corrected = Operand().Replace(typed, word => Corrected(word.Value), MostCorrectedOperands);
        return corrected != typed && AsOperators(corrected) is { } reading && Finds(reading.Command, limits)
            ? reading with { Remarks = [Instead(corrected)] }
            : null;

        string Corrected(string word)
        {
            var amendments = view.Amend(scope, new FreeTextQuery(point, word, NeedsAllWords: true), limits);
            return amendments?.GetValueOrDefault(word).Correction ?? word;
        }
    }

    private string Instead(string searched) =>
        T["No record matches “{0}”. These are the results for “{1}”.", typed, searched];

    private Reading? AsCallNumber(SearchLimits limits)
    {
        if (code != "wrd" || typed.Length > LongestCallNumber || !CouldBeACallNumber().IsMatch(typed))
        {
            return null;
        }

        var command = $"{FindCommands.Clause("cal", typed)} or {FindCommands.Clause("cla", typed)}";
        return Finds(command, limits)
            ? new Reading(typed, command) { Remarks = [T["“{0}” was taken as a call number.", typed]] }
            : null;
    }

    /// <summary>The words without their quotation marks, and corrected or fewer if need be.</summary>
    private Reading? Amended(SearchLimits limits)
    {
        var unquoted = string.Join(' ', typed.Split(QuotationMarks));
        if (AsWords(unquoted) is not { } plain || FindParser.Parse(plain.Command, points) is not FreeTextQuery text)
        {
            return null;
        }

        if (view.Amend(scope, text, limits) is not { } amendments)
        {
            return null;
        }

        var words = text.Words().Select(word => amendments.TryGetValue(word, out var how) ? how.Correction : word);
        var amended = AsWords(Shown(string.Join(' ', words.OfType<string>())))!;

        var dropped = text.Words().FindAll(word => amendments.TryGetValue(word, out var how) && how == Amendment.Drop);
        if (Operator().IsMatch(typed) && dropped.Exists(word => word.ToLowerInvariant() is "or" or "not"))
        {
            // Without its "not", the search would find just what was not wanted.
            return WithOperandsCorrected(limits);
        }

        List<string> remarks = [Instead(amended.Text)];
        if (dropped.Count > 0)
        {
            remarks.Add(T["Left out: {0}", Shown(string.Join(' ', dropped))]);
        }

        return amended with { Remarks = remarks };
    }

    private static string Shown(string words) => words.Replace(Mask.AnyRun, '*');

    private bool Finds(string command, SearchLimits limits) =>
        view.Count(scope, FindParser.Parse(command, points), limits) > 0;

    [GeneratedRegex(@"(?<=^|[\s(])\p{L}{4,}(?=$|[\s)])")]
    private static partial Regex Operand();

    // As in "M*A*S*H", where the stars truncate nothing.
    [GeneratedRegex(@"\b\p{L}(?:\*\p{L}\b){2,}")]
    private static partial Regex StarredInitials();

    [GeneratedRegex(@"(?<!\S)\S+\s+(?:OR|NOT)(?=\s+\S)")]
    private static partial Regex OperatorInCapitals();

    [GeneratedRegex(@"\S\s+(?i:or|not)\s+\S")]
    private static partial Regex Operator();

    // A class of the Library of Congress with a decimal or a Cutter number, or Dewey's with a decimal.
    [GeneratedRegex(@"^(?:[A-Za-z]{1,3} ?[0-9]{1,4}(?:\.[0-9]| ?\.?[A-Za-z][0-9])|[0-9]{3}/?\.[0-9])")]
    private static partial Regex PlainlyACallNumber();

    // Anything with a digit, or a few short parts as in "FIC SMI".
    [GeneratedRegex(@"[0-9]|^\w{1,5}(?:\W+\w{1,5})+$")]
    private static partial Regex CouldBeACallNumber();
}
