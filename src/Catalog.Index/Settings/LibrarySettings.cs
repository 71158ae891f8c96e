using System.ComponentModel.DataAnnotations;

namespace Catalog.Index;

/// <summary>A sublibrary, and the administrative library that it belongs to.</summary>
public sealed class LibrarySettings
{
    public const string DefaultAdministration = "ADM";

    [Required]
    public string Administration { get; set; } = DefaultAdministration;
}
