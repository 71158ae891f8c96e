using System.ComponentModel.DataAnnotations;

namespace Catalog.Web.Oai;

public sealed class OaiSettings
{
    private const string DomainName = @"[a-zA-Z][a-zA-Z0-9\-]*(\.[a-zA-Z][a-zA-Z0-9\-]*)+";

    [Range(1, 10_000)]
    public int PageSize { get; set; } = 500;

    /// <summary>The repository's name for people; the site's name when absent.</summary>
    public string? RepositoryName { get; set; }

    /// <summary>The middle part of each identifier. Harvesters know records by it, so it should never change.</summary>
    [Required, RegularExpression(DomainName, ErrorMessage = "must be a domain name such as library.example.org")]
    public string RepositoryIdentifier { get; set; } = "bathserver.localhost";

    [Required, RegularExpression(@"\S+@(\S+\.)+\S+", ErrorMessage = "must be an address such as systems@example.org")]
    public string AdminEmail { get; set; } = "admin@bathserver.localhost";
}
