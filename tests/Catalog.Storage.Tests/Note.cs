namespace Catalog.Storage.Tests;

/// <summary>The smallest change that a test can make to a store, and look for.</summary>
internal static class Note
{
    private const string Fact = "note";

    public static void Add(Connection connection) => Facts.Save(connection, Fact, "written");

    public static bool IsThere(Connection connection) => Facts.Read(connection, Fact) is not null;
}
