using Catalog.Index.Storage;

namespace Catalog.Services.Access;

internal static class AccessChanges
{
    /// <summary>Writes, and then tells every process that who sees what has to be worked out again.</summary>
    public static T ChangeAccess<T>(this Store store, Func<Connection, T> change)
    {
        var result = store.Write(change);
        store.Signals.Raise(Signal.Access);
        return result;
    }
}
