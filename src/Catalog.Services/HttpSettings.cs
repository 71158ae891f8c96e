using System.ComponentModel.DataAnnotations;
using Catalog.Index.Storage;
using Microsoft.AspNetCore.Http;

namespace Catalog.Services;

/// <summary>Where the pages, SRU, OAI-PMH and feeds are served. Letters and feeds link to it too.</summary>
public sealed class HttpSettings
{
    /// <summary>What the pages, letters and feeds call the catalogue.</summary>
    [Required]
    public string SiteName { get; set; } = "Library catalogue";

    public string Listen { get; set; } = "127.0.0.1";

    [Range(1, 65535)]
    public int Port { get; set; } = 2280;

    /// <summary>
    /// The address as the public knows it, such as https://catalogue.example.org. Links never trust a request's Host
    /// header.
    /// </summary>
    [CustomValidation(typeof(HttpSettings), nameof(CheckAddress))]
    public string? PublicAddress { get; set; }

    /// <summary>A PEM certificate chain, or a PKCS #12 file. With one, the port speaks HTTPS.</summary>
    public string? Certificate { get; set; }

    /// <summary>The PEM private key, unless it is in the certificate's file.</summary>
    public string? CertificateKey { get; set; }

    public string? CertificatePassword { get; set; }

    /// <summary>
    /// Addresses or networks, apart by commas, whose X-Forwarded-For and X-Forwarded-Proto are believed.
    /// </summary>
    public string Proxies { get; set; } = "";

    /// <summary>Addresses or networks that may read /metrics. None may unless named here.</summary>
    public string MetricsFrom { get; set; } = "";

    /// <summary>
    /// The sites whose scripts may read SRU, OAI-PMH and feeds: origins apart by commas, "*" for all, "none", or
    /// "auto", which is all unless the browser is on a private network.
    /// </summary>
    [RegularExpression(
        @"(?i)\s*(auto|none|\*|(https?://[^\s,/*]+/?\s*,?\s*)+)\s*",
        ErrorMessage = "must be auto, none, *, or origins such as https://www.example.org")]
    public string AllowOrigins { get; set; } = "auto";

    /// <summary>
    /// The largest request body, in bytes, except for uploads and the update API, which have their own.
    /// </summary>
    [Range(1024, 1 << 30)]
    public int MaxRequestSize { get; set; } = 1 << 20;

    /// <summary>The largest file that staff may upload, in bytes.</summary>
    [Range(1024, long.MaxValue)]
    public long MaxUploadSize { get; set; } = 2L << 30;

    [Range(1, 1_000_000)]
    public int MaxConnections { get; set; } = 2000;

    /// <summary>For one search or scan.</summary>
    [Range(typeof(TimeSpan), "00:00:00.001", "01:00:00")]
    public TimeSpan SearchTimeout { get; set; } = TimeSpan.FromSeconds(15);

    public static ValidationResult? CheckAddress(string? text) => text is null || IsBaseForLinks(text)
        ? ValidationResult.Success
        : new ValidationResult("must be an address such as https://catalogue.example.org");

    /// <summary>The path of a record's page. A path cannot carry every id, so an odd one goes into the query.</summary>
    public static string PathOf(RecordKey key)
    {
        var path = $"/record/{Uri.EscapeDataString(key.Database)}";
        var query = QueryString.Empty;
        var fitsInPath = !key.Id.AsSpan().ContainsAny("/\\%") && key.Id is not ("." or "..");
        if (fitsInPath)
        {
            path += $"/{Uri.EscapeDataString(key.Id)}";
        }
        else
        {
            query = query.Add("id", key.Id);
        }

        if (key.Location is not "")
        {
            query = query.Add("location", key.Location);
        }

        return $"{path}{query}";
    }

    /// <summary>The address to put into links, without a closing slash.</summary>
    public string Address()
    {
        if (PublicAddress is not null)
        {
            return PublicAddress.TrimEnd('/');
        }

        var scheme = Certificate is null ? "http" : "https";
        return $"{scheme}://{Networks.HostFor(Listen)}:{Port}";
    }

    /// <summary>Whether it is a web address to which a path can be added.</summary>
    private static bool IsBaseForLinks(string text)
    {
        var isWebAddress = Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";
        return isWebAddress && !text.Any(letter => char.IsWhiteSpace(letter) || letter is '?' or '#');
    }
}
