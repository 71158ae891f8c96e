using Catalog.Index.Loading;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Z3950.Server.Inbox;

/// <summary>
/// The load options that a file's subfolders of the inbox stand for, as in <c>replace/database=LAW/</c>.
/// </summary>
internal static class FolderOptions
{
    private static readonly Dictionary<string, TurnOn> Switches = new(StringComparer.OrdinalIgnoreCase)
    {
        ["replace"] = options => options with { Replace = true },
        ["force"] = options => options with { Force = true },
        ["backfile"] = options => options with { Changes = options.Changes with { Backfile = true } },
        ["announce"] = options => options with { Changes = options.Changes with { Announce = true } },
    };

    private static readonly Dictionary<string, SetValue> Values = new(StringComparer.OrdinalIgnoreCase)
    {
        ["database"] = (options, name) => options with { Changes = options.Changes with { Database = name } },
        ["location"] = (options, code) => options with { Changes = options.Changes with { Location = code } },
        ["items"] = (options, preset) => options with { Items = preset },
        ["encoding"] = (options, name) => options with { Encoding = name },
    };

    private delegate LoadOptions TurnOn(LoadOptions options);

    private delegate LoadOptions SetValue(LoadOptions options, string value);

    /// <summary>
    /// A value follows its option after = or -, or as the next folder. The name of an existing database stands by
    /// itself.
    /// </summary>
    public static LoadOptions Of(IEnumerable<string> folders, DatabaseNames databases)
    {
        var options = new LoadOptions();
        var rest = new Queue<string>(folders);
        while (rest.TryDequeue(out var folder))
        {
            var parts = folder.Split(['=', '-'], 2);
            if (Switches.TryGetValue(folder, out var turnOn))
            {
                options = turnOn(options);
            }
            else if (!Values.TryGetValue(parts[0], out var setValue))
            {
                var database = databases.Find(folder) ?? throw Unknown(folder);
                options = Values["database"](options, database.Name);
            }
            else if (parts.Length > 1)
            {
                options = setValue(options, parts[1]);
            }
            else if (rest.TryDequeue(out var value))
            {
                // Without a next folder it sets nothing: one called just "items" is a natural place for their tables.
                options = setValue(options, value);
            }
        }

        return options;
    }

    private static CatalogException Unknown(string folder)
    {
        var known = string.Join(", ", [.. Switches.Keys, .. Values.Keys.Select(key => $"{key}=NAME")]);
        return new CatalogException(
            $"The folder \"{folder}\" names no option or database. Folders may be called {known}. "
            + "Nothing was changed.");
    }
}
