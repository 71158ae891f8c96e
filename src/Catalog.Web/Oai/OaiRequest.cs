using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Catalog.Web.Oai;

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

    /// <exception cref="OaiException">The verb or an argument is not legal.</exception>
    public OaiRequest(IEnumerable<KeyValuePair<string, StringValues>> sent)
    {
        var all = sent.ToDictionary();
        if (all.GetValueOrDefault("verb") is not [{ } verb] || !Verbs.ContainsKey(verb))
        {
            throw new OaiException("badVerb", $"Give one verb: {string.Join(", ", Verbs.Keys)}.");
        }

        Verb = verb;
        Arguments = all.ToDictionary(pair => pair.Key, pair => CheckedValue(pair.Key, pair.Value));
        CheckCombination();
        From = ParseTime("from");
        Before = EndOfUntil();
        CheckRange();
    }

    public string Verb { get; }

    /// <summary>All the arguments, the verb among them.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; }

    public DateTimeOffset? From { get; }

    /// <summary>The first moment after the day or second that "until" names. Null for no end.</summary>
    public DateTimeOffset? Before { get; }

    public string? this[string name] => Arguments.GetValueOrDefault(name);

    /// <summary>Reads the arguments from the posted form, or without one from the address.</summary>
    /// <exception cref="OaiException">The form cannot be read, or the request is not legal.</exception>
    public static async Task<OaiRequest> ReadAsync(HttpRequest http)
    {
        try
        {
            if (HttpMethods.IsPost(http.Method) && http.HasFormContentType)
            {
                var form = await http.ReadFormAsync();
                if (form.Count > 0)
                {
                    return new OaiRequest(form);
                }
            }

            return new OaiRequest(http.Query);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            throw OaiException.BadArgument(fault.Message);
        }
    }

    /// <summary>Whether the value has the form that the response's schema demands, since it is echoed there.</summary>
    private static bool IsWellFormed(string name, string value) => name switch
    {
        "metadataPrefix" => !value.Contains(':') && SetSpec().IsMatch(value),
        "set" => SetSpec().IsMatch(value),
        "identifier" => UriReference().IsMatch(value),
        _ => true,
    };

    [GeneratedRegex(@"^[A-Za-z0-9\-_.!~*'()]+(:[A-Za-z0-9\-_.!~*'()]+)*\z")]
    private static partial Regex SetSpec();

    // First a scheme or none, but no host. Then the characters of a URI, and escapes.
    [GeneratedRegex(
        @"^(?:[A-Za-z][A-Za-z0-9+.\-]*:(?!//)|(?!//|[^/]*:))"
        + @"(?:[A-Za-z0-9\-_.!~*'();/?:@&=+$,]|%[0-9A-Fa-f]{2})+\z")]
    private static partial Regex UriReference();

    private string CheckedValue(string name, StringValues values)
    {
        var (required, optional) = Verbs[Verb];
        if (name != "verb" && !required.Contains(name) && !optional.Contains(name))
        {
            throw OaiException.BadArgument($"{Verb} takes no {name}.");
        }

        if (values is not [{ Length: > 0 } value])
        {
            throw OaiException.BadArgument($"{name} must have one value.");
        }

        if (!IsWellFormed(name, value))
        {
            throw OaiException.BadArgument($"{name} has characters that it may not have.");
        }

        return value;
    }

    /// <summary>A request has either a token and nothing else, or all that its verb requires.</summary>
    private void CheckCombination()
    {
        var required = Verbs[Verb].Required;
        if (this[Token] is null && !required.All(Arguments.ContainsKey))
        {
            throw OaiException.BadArgument($"{Verb} needs {string.Join(" and ", required)}.");
        }

        if (this[Token] is not null && Arguments.Keys.Any(name => name is not ("verb" or Token)))
        {
            throw OaiException.BadArgument($"{Token} goes with no other argument.");
        }
    }

    private void CheckRange()
    {
        if (this["from"] is not { } from || this["until"] is not { } until)
        {
            return;
        }

        if (from.Length != until.Length || string.CompareOrdinal(from, until) > 0)
        {
            throw OaiException.BadArgument(
                "from and until must have the same granularity, and from must not be the later.");
        }
    }

    private DateTimeOffset? EndOfUntil()
    {
        // The calendar's last year counts as no end, since its last day has none after it.
        if (ParseTime("until") is not { } until || until.Year == DateTimeOffset.MaxValue.Year)
        {
            return null;
        }

        var isDay = this["until"]!.Length == DayFormat.Length;
        return isDay ? until.AddDays(1) : until.AddSeconds(1);
    }

    private DateTimeOffset? ParseTime(string name)
    {
        if (this[name] is not { } text)
        {
            return null;
        }

        if (!DateTimeOffset.TryParseExact(
            text, [DayFormat, TimeFormat], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            throw OaiException.BadArgument(
                $"{name} must be a day such as 2027-01-31, or a time such as 2027-01-31T18:00:00Z.");
        }

        return time;
    }
}
