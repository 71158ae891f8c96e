namespace Catalog.Index.Storage;

/// <summary>The locks that processes share. docs/architecture.md has the order in which they are taken.</summary>
internal static class LockNames
{
    /// <summary>Every process that has the store open holds it, shared.</summary>
    public const string InUse = "in use";

    /// <summary>A server holds it while it records its settings.</summary>
    public const string Starting = "starting";

    /// <summary>Every server holds it, shared.</summary>
    public const string Serving = "serving";

    /// <summary>Whoever runs alerts holds it.</summary>
    public const string Alerts = "alerts";

    /// <summary>Whoever sends mail holds it.</summary>
    public const string Mail = "mail";

    /// <summary>Whoever publishes holds it.</summary>
    public const string Publisher = "publisher";

    /// <summary>The first word of a source's lock, which whoever pulls that source holds.</summary>
    public const string Pull = "pull";

    /// <summary>Every run of changes holds it, shared.</summary>
    public const string Running = "running";

    /// <summary>Whoever writes the index holds it.</summary>
    public const string Index = "index";

    /// <summary>The writer that is to go next holds it while it waits for the present one.</summary>
    public const string NextWriter = "turn";

    /// <summary>The publisher holds it from stamping rows to their commit; whoever takes a date, shared.</summary>
    public const string Stamping = "stamping";
}
