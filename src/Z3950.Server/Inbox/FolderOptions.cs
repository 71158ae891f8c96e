using Catalog.Index.Loading;
using Catalog.Index.Viewing;
using Catalog.Marc;

namespace Z3950.Server.Inbox;

/// <summary>The load options that a file's subfolders of the inbox stand for, as in <c>replace/database=LAW/</c>.</summary>
internal static class FolderOptions
{
    private static readonly Dictionary<string, Func<LoadOptions, LoadOptions>> Switches = new(StringComparer.OrdinalIgnoreCase)
    {
        ["replace"] = options => options with { Replace = true },
        ["force"] = options => options with { Force = true },
        ["backfile"] = options => options with { Changes = options.Changes with { Backfile = true } },
        ["announce"] = options => options with { Changes = options.Changes with { Announce = true } },
    };

    private static readonly Dictionary<string, Func<LoadOptions, string, LoadOptions>> Values = new(StringComparer.OrdinalIgnoreCase)
    {
        ["database"] = (options, name) => options with { Changes = options.Changes with { Database = name } },
        ["location"] = (options, code) => options with { Changes = options.Changes with { Location = code } },
        ["items"] = (options, preset) => options with { Items = preset },
        ["encoding"] = (options, name) => options with { Encoding = name },
    };

    /// <summary>
    /// A value follows its option after = or -, or as the next folder. The name of an existing database stands by itself.
    /// </summary>
    public static LoadOptions Of(IEnumerable<string> folders, DatabaseNames databases)
    {
        var options = new LoadOptions();
        for (var rest = new Queue<string>(folders); rest.TryDequeue(out var folder);)
        {
            var parts = folder.Split(['=', '-'], 2);
            if (Switches.TryGetValue(folder, out var turnOn))
            {
                options = turnOn(options);
            }
            else if (Values.TryGetValue(parts[0], out var set))
            {
                // A folder called just "items" is a natural place for tables of them.
                options = (parts.Length > 1 ? parts[1] : rest.TryDequeue(out var next) ? next : null) is { } value
                    ? set(options, value)
                    : options;
            }
            else
            {
                options = Values["database"](options, databases.Find(folder)?.Name ?? throw new CatalogException(
                    $"The folder \"{folder}\" names no option or database. Folders may be called {string.Join(", ", Switches.Keys)}, "
                    + $"{string.Join(", ", Values.Keys.Select(key => $"{key}=NAME"))}. Nothing was changed."));
            }
        }

        return options;
    }
}
