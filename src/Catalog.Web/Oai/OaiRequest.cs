using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Primitives;

namespace Catalog.Web.Oai;

/// <param name="code">One of the error codes of OAI-PMH 3.6.</param>
internal sealed class OaiException(string code, string message) : Exception(message)
{
    public string Code => code;
}

/// <summary>A request whose verb and arguments are legal (OAI-PMH 4).</summary>
internal sealed partial class OaiRequest
{
    public const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss'Z'";
    private const string DayFormat = "yyyy-MM-dd";
    private const string Token = "resumptionToken";

    private static readonly Dictionary<string, (string[] Required, string[] Optional)> Verbs = new()
    {
        ["Identify"] = ([], []),
        ["ListMetadataFormats"] = ([], ["identifier"]),
        ["ListSets"] = ([], [Token]),
        ["GetRecord"] = (["identifier", "metadataPrefix"], []),
        ["ListIdentifiers"] = (["metadataPrefix"], ["from", "until", "set", Token]),
        ["ListRecords"] = (["metadataPrefix"], ["from", "until", "set", Token]),
    };

    public OaiRequest(IEnumerable<KeyValuePair<string, StringValues>> sent)
    {
        var all = sent.ToDictionary();
        Verb = all.GetValueOrDefault("verb") is [{ } verb] && Verbs.ContainsKey(verb)
            ? verb
            : throw new OaiException("badVerb", $"Give one verb: {string.Join(", ", Verbs.Keys)}.");
        var (required, optional) = Verbs[Verb];
        Arguments = all.ToDictionary(pair => pair.Key, pair => pair switch
        {
            _ when pair.Key != "verb" && !required.Contains(pair.Key) && !optional.Contains(pair.Key) =>
                throw BadArgument($"{Verb} takes no {pair.Key}."),
            { Value: [{ Length: > 0 } value] } =>
                HasItsForm(pair.Key, value) ? value : throw BadArgument($"{pair.Key} has characters that it may not have."),
            _ => throw BadArgument($"{pair.Key} must have one value."),
        });

        if (this[Token] is not null ? Arguments.Count > 2 : required.Any(name => this[name] is null))
        {
            throw BadArgument(
                this[Token] is null ? $"{Verb} needs {string.Join(" and ", required)}." : $"{Token} goes with no other argument.");
        }

        From = Time("from");
        Before = Time("until") is { Year: < 9999 } until ? until.AddSeconds(this["until"]!.Length == DayFormat.Length ? 86_400 : 1) : null;
        if (this["from"] is { } from && this["until"] is { } to && (from.Length != to.Length || string.CompareOrdinal(from, to) > 0))
        {
            throw BadArgument("from and until must have the same granularity, and from must not be the later.");
        }
    }

    public string Verb { get; }

    /// <summary>With the verb.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; }

    public DateTimeOffset? From { get; }

    /// <summary>The first moment after the day or second that "until" names.</summary>
    public DateTimeOffset? Before { get; }

    public string? this[string name] => Arguments.GetValueOrDefault(name);

    private static OaiException BadArgument(string message) => new("badArgument", message);

    // The arguments are echoed in the response, whose schema gives these their forms.
    private static bool HasItsForm(string name, string value) => name switch
    {
        "metadataPrefix" => !value.Contains(':') && Spec().IsMatch(value),
        "set" => Spec().IsMatch(value),
        "identifier" => Identifier().IsMatch(value),
        _ => true,
    };

    [GeneratedRegex(@"^[A-Za-z0-9\-_.!~*'()]+(:[A-Za-z0-9\-_.!~*'()]+)*\z")]
    private static partial Regex Spec();

    [GeneratedRegex(@"^(?:[A-Za-z][A-Za-z0-9+.\-]*:(?!//)|(?!//|[^/]*:))(?:[A-Za-z0-9\-_.!~*'();/?:@&=+$,]|%[0-9A-Fa-f]{2})+\z")]
    private static partial Regex Identifier();

    private DateTimeOffset? Time(string name) => this[name] is not { } text ? null
        : DateTimeOffset.TryParseExact(text, [DayFormat, TimeFormat], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal,
            out var time) ? time
        : throw BadArgument($"{name} must be a day such as 2027-01-31, or a time such as 2027-01-31T18:00:00Z.");
}
