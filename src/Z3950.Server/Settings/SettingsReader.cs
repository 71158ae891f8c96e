using Catalog.Marc;
using Microsoft.Extensions.Configuration;

namespace Z3950.Server.Settings;

/// <summary>
/// Gathers the settings from their sources. Some are remembered in the store by the server, for the commands that are
/// run without them.
/// </summary>
internal static class SettingsReader
{
    public const string FileName = "bathserver.json";

    /// <summary>Remembered beside the settings: which of them were in the file, one to a line.</summary>
    private const string KeysInFile = "(keys in the file)";

    /// <summary>
    /// Each source outranks those before it: what is remembered, the file, the environment, the command line.
    /// </summary>
    /// <param name="warn">Is told of whatever is passed over. By default that goes to standard error.</param>
    public static IConfiguration Gather(
        string folder,
        IReadOnlyDictionary<string, string?> remembered,
        IEnumerable<string> assignments,
        Action<string>? warn = null)
    {
        warn ??= warning => Console.Error.WriteLine($"Warning: {warning}");
        var file = SettingsFile.Read(Path.Combine(folder, FileName), warn);
        var inFile = file.Where(pair => pair.Value is not null).ToList();
        var given = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        LayOver(given, inFile);
        LayOver(given, [.. SettingsVariables.Read(Environment.GetEnvironmentVariables(), warn)]);
        LayOver(given, [.. assignments.Select(Split)]);

        var all = new Dictionary<string, string?>(remembered, StringComparer.OrdinalIgnoreCase);
        LayOver(all, [.. given]);
        WarnOfWhatIsPassedOver(all, given, warn);

        var keysToRemember = inFile.Select(pair => pair.Key).Where(IsRemembered).Order(StringComparer.Ordinal).ToList();
        all[KeysInFile] = keysToRemember.Count == 0 ? null : string.Join('\n', keysToRemember);
        return new ConfigurationBuilder().AddInMemoryCollection(all).Build();
    }

    /// <exception cref="CatalogException">A key is unknown, or a value is wrong.</exception>
    public static ServerSettings Bind(IConfiguration configuration)
    {
        var settings = new ServerSettings();
        SettingsBinder.Fill(settings, configuration.GetChildren().Where(section => section.Path != KeysInFile));
        return settings;
    }

    public static Dictionary<string, string?> ToRemember(IConfiguration configuration) => configuration.AsEnumerable()
        .Where(pair => pair.Value is not null && (pair.Key == KeysInFile || IsRemembered(pair.Key)))
        .ToDictionary();

    /// <summary>The keys to which a command gives another value than the server started with.</summary>
    public static List<string> DifferingFromServer(
        IConfiguration configuration, IReadOnlyDictionary<string, string?> remembered)
    {
        var servers = new Dictionary<string, string?>(remembered, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. from pair in ToRemember(configuration)
               where pair.Key != KeysInFile && pair.Value != servers.GetValueOrDefault(pair.Key)
               orderby pair.Key
               select pair.Key,
        ];
    }

    private static void WarnOfWhatIsPassedOver(
        Dictionary<string, string?> all, Dictionary<string, string?> given, Action<string> warn)
    {
        var formerlyInFile = all.GetValueOrDefault(KeysInFile)?.Split('\n') ?? [];
        foreach (var key in formerlyInFile.Where(key => all.ContainsKey(key) && !given.ContainsKey(key)))
        {
            warn($"{key} has been taken out of {FileName}, but still applies until the server has started without it.");
        }

        foreach (var key in all.Keys)
        {
            if (ListOf(key) is { } list && all.ContainsKey(list))
            {
                warn($"{key} is passed over, since {list} is given as a whole too.");
            }
        }
    }

    private static bool IsRemembered(string key) => ServerSettings.Remembered.Any(
        section => $"{key}:".StartsWith($"{section}:", StringComparison.OrdinalIgnoreCase));

    // A list may be given whole, or entry by entry as Key:0, Key:1. The later source wins, whichever way each gives it.
    private static void LayOver(Dictionary<string, string?> values, List<KeyValuePair<string, string?>> source)
    {
        foreach (var (key, _) in source)
        {
            var entries = values.Keys.Where(other => key.Equals(ListOf(other), StringComparison.OrdinalIgnoreCase));
            foreach (var entry in entries.ToList())
            {
                values.Remove(entry);
            }

            if (ListOf(key) is { } list)
            {
                values.Remove(list);
            }
        }

        foreach (var (key, value) in source)
        {
            values[key] = value;
        }
    }

    /// <summary>For an entry such as Z3950:Marc8Databases:0, the key of its list; else null.</summary>
    private static string? ListOf(string key)
    {
        var list = ConfigurationPath.GetParentPath(key);
        if (list is null || !int.TryParse(ConfigurationPath.GetSectionKey(key), out _))
        {
            return null;
        }

        return SettingTypes.Of(list) is { } type && SettingTypes.IsValue(type) ? list : null;
    }

    private static KeyValuePair<string, string?> Split(string assignment)
    {
        if (assignment.Split('=', 2) is not [{ Length: > 0 } key, var value])
        {
            throw new CatalogException(
                $"--set {assignment}: write a setting as Key=Value, such as Z3950:TruncationLimit=1000.");
        }

        return new(key.Trim(), value);
    }
}
