using System.ComponentModel.DataAnnotations;
using Catalog.Index.Viewing;

namespace Catalog.Services.Publishing;

public sealed class PublishingSettings
{
    public Dictionary<string, SetSettings> Sets { get; } = new(StringComparer.OrdinalIgnoreCase);
}

public sealed class SetSettings
{
    /// <summary>A database or a logical base.</summary>
    [Required]
    public string Base { get; set; } = DatabaseNames.Bibliographic;

    /// <summary>What harvesters are told the set is; its name when absent.</summary>
    public string? Title { get; set; }

    /// <summary>Each title gets the see-references of its headings' authority records.</summary>
    public bool SeeReferences { get; set; }
}
