namespace Catalog.Marc;

/// <summary>
/// A fault that the user can mend. Its message is one line that names the cause and the place; a command ends with exit
/// 2.
/// </summary>
public class CatalogException(string message, Exception? cause = null) : Exception(message, cause);
