using System.Text;
using Catalog.Marc;
using Catalog.Marc.Reading;

namespace Catalog.Services.Sources.Oai;

/// <summary>
/// Where a provider is, and how to sign in there. FOLIO's key is a part of the path or the query, so all that is ever
/// shown of an address is its host and port.
/// </summary>
internal sealed class ProviderAddress
{
    private const int ShortestSecret = 4;

    /// <summary>An address that was copied from a browser may have these, but each request sets its own.</summary>
    private static readonly string[] Arguments =
        ["verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"];

    /// <summary>The parts of the usual addresses that are no secrets, and are likely to occur in a message.</summary>
    private static readonly string[] CommonWords = ["request", "view", "biblio", "authority", "Bearer", "Basic"];

    private readonly Uri address;
    private readonly string[] parameters;
    private readonly Dictionary<string, string> headers;
    private readonly Dictionary<string, string> copiedArguments = [];
    private readonly string[] secrets;

    /// <param name="key">The source's section of the settings, such as Sources:koha.</param>
    /// <exception cref="CatalogException">The address or a header is malformed.</exception>
    public ProviderAddress(string key, SourceSettings settings)
    {
        var isAddress = Uri.TryCreate(settings.Oai?.Trim(), UriKind.Absolute, out var parsed);
        if (!isAddress || parsed!.Scheme is not ("http" or "https"))
        {
            throw new CatalogException(
                $"The setting {key}:Oai must be an address that begins with https:// or http://.");
        }

        address = parsed;
        parameters = [.. SortOutQuery()];
        headers = new Dictionary<string, string>(settings.Headers, StringComparer.OrdinalIgnoreCase);
        var signIn = settings.User is null ? SignInOfAddress() : $"{settings.User}:{settings.Password}";
        if (signIn is not null)
        {
            headers["Authorization"] = $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(signIn))}";
        }

        CheckHeaders(key);
        secrets = [.. FindSecrets(signIn).OrderByDescending(secret => secret.Length)];
    }

    /// <summary>The host and port, which is all that may be shown.</summary>
    public string Host => address.Authority;

    public bool IsLoopback => address.IsLoopback;

    /// <summary>The metadataPrefix that the address itself has, if any.</summary>
    public string? Prefix => copiedArguments.GetValueOrDefault("metadataPrefix");

    /// <summary>The set that the address itself has, if any.</summary>
    public string? Set => copiedArguments.GetValueOrDefault("set");

    /// <summary>The address of a request. An argument without a value is left out.</summary>
    public Uri With(IEnumerable<(string Name, string? Value)> arguments)
    {
        var given = arguments
            .Where(argument => argument.Value is not null)
            .Select(argument => $"{argument.Name}={Uri.EscapeDataString(argument.Value!)}");
        var path = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        return new Uri($"{path}?{string.Join('&', parameters.Concat(given))}");
    }

    /// <summary>The sign-in and the extra headers, unless a redirection has led away from the provider.</summary>
    public IReadOnlyDictionary<string, string> HeadersFor(Uri target)
    {
        var isSameServer = target.Scheme == address.Scheme && target.Authority == address.Authority;
        var isUpgrade = target.Host == address.Host && target is { Scheme: "https", IsDefaultPort: true };
        return isSameServer || isUpgrade ? headers : [];
    }

    /// <summary>A text of the provider's or the platform's, fit for a log. It may have quoted the request.</summary>
    public string WithoutSecrets(string text)
    {
        foreach (var secret in secrets)
        {
            text = text.Replace(secret, "...", StringComparison.Ordinal);
        }

        return Excerpts.Printable(text).TrimEnd('.');
    }

    private static string ValueOf(string parameter) => parameter[(parameter.IndexOf('=') + 1)..];

    /// <summary>Gives the address's own parameters, and sets the protocol's arguments aside.</summary>
    private IEnumerable<string> SortOutQuery()
    {
        foreach (var parameter in address.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var name = parameter.Split('=')[0];
            if (Arguments.Contains(name))
            {
                copiedArguments[name] = Uri.UnescapeDataString(ValueOf(parameter));
            }
            else
            {
                yield return parameter;
            }
        }
    }

    private string? SignInOfAddress()
    {
        var signIn = Uri.UnescapeDataString(address.UserInfo);
        if (signIn.Length == 0)
        {
            return null;
        }

        return signIn.Contains(':') ? signIn : $"{signIn}:";
    }

    private void CheckHeaders(string key)
    {
        using var trial = new HttpRequestMessage();
        foreach (var (name, value) in headers)
        {
            var isPlain = Ascii.IsValid(value) && !value.Any(char.IsControl);
            if (!isPlain || !trial.Headers.TryAddWithoutValidation(name, value))
            {
                throw new CatalogException(
                    $"The setting {key}:Headers:{name} must be a header of a request, with one line of ASCII.");
            }
        }
    }

    private IEnumerable<string> FindSecrets(string? signIn)
    {
        string[] pieces =
        [
            .. address.AbsolutePath.Split('/'),
            .. parameters.Select(ValueOf),
            .. headers.Values.SelectMany(value => value.Split(' ')),
            .. signIn?.Split(':', 2) ?? [],
        ];
        return pieces
            .Concat(pieces.Select(piece => Uri.UnescapeDataString(piece)))
            .Where(piece => piece.Length >= ShortestSecret)
            .Except(CommonWords);
    }
}
