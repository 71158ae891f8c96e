using System.Text;
using System.Text.Unicode;

namespace Catalog.Web.Requests;

/// <summary>The user name and password of HTTP Basic authentication.</summary>
internal readonly struct BasicCredentials(string user, string password)
{
    private const string Scheme = "Basic ";

    public string User => user;

    public string Password => password;

    /// <summary>Reads an Authorization header, as UTF-8 or else as Latin-1.</summary>
    /// <returns>Null if it is of another scheme, or malformed.</returns>
    public static BasicCredentials? Parse(string header)
    {
        if (!header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var buffer = new byte[header.Length];
        if (!Convert.TryFromBase64String(header[Scheme.Length..], buffer, out var length))
        {
            return null;
        }

        var bytes = buffer.AsSpan(0, length);
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        var parts = encoding.GetString(bytes).Split(':', 2);
        return parts is [var name, var secret] ? new BasicCredentials(name, secret) : null;
    }
}
