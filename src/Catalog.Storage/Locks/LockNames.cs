namespace Catalog.Index.Storage;

/// <summary>The locks that concern the store as a whole. Other locks are named by the work that they guard.</summary>
internal static class LockNames
{
    /// <summary>Every process that has the store open holds it, shared.</summary>
    public const string InUse = "in use";

    /// <summary>Every server holds it, shared.</summary>
    public const string Serving = "serving";

    /// <summary>Every run of changes holds it, shared.</summary>
    public const string Running = "running";

    /// <summary>The writer that is to go next holds it while it waits for the present one.</summary>
    public const string NextWriter = "turn";
}
