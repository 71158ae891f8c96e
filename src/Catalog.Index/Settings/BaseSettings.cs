namespace Catalog.Index;

/// <summary>A logical base: a database narrowed by a FIND command.</summary>
public sealed class BaseSettings
{
    /// <summary>The FIND command that narrows the database; blank for all of it.</summary>
    public string Find { get; set; } = "";

    public string Database { get; set; } = DatabaseSettings.DefaultName;
}
