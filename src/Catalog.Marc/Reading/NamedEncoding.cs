using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>An encoding as a user names it: marc-8, iso-5426, or any that .NET knows.</summary>
public sealed class NamedEncoding
{
    private NamedEncoding(Encoding? encoding) => Encoding = encoding;

    /// <summary>Null for MARC-8.</summary>
    internal Encoding? Encoding { get; }

    public static NamedEncoding Parse(string name) =>
        Find(name) ?? throw new CatalogException(
            $"The encoding '{name}' is unknown. Try marc-8, iso-5426, utf-8, windows-1251, iso-8859-2 or gbk.");

    internal static NamedEncoding? Find(string name)
    {
        var plain = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        if (plain is "marc8" or "ansel")
        {
            return new NamedEncoding(encoding: null);
        }

        var codePages = CodePagesEncodingProvider.Instance;
        var number = plain.Replace("windows", "").Replace("cp", "");
        var encoding = plain switch
        {
            // Files in UTF-16 are always recognised, and reach the readers as UTF-8.
            "utf8" or "utf16" or "utf16le" or "utf16be" => Encoding.UTF8,
            "iso5426" => Iso5426.Instance,
            "latin1" or "iso88591" or "ansi" or "ascii" or "usascii" => TextFile.Windows1252,
            _ when ushort.TryParse(number, out var page) && page > 0 => codePages.GetEncoding(page),
            _ => codePages.GetEncoding(name.Trim()),
        };
        return encoding is null ? null : new NamedEncoding(encoding);
    }
}
