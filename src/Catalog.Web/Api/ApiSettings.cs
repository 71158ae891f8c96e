namespace Catalog.Web.Api;

public sealed class ApiSettings
{
    /// <summary>What the library system sends as its bearer token. With none, the update API is off.</summary>
    public string? Token { get; set; }
}
