using System.Collections;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Microsoft.Extensions.Configuration;

namespace Z3950.Server.Settings;

/// <summary>
/// Gathers the settings and fills <see cref="ServerSettings"/>. The platform's binder passes over a misspelt key,
/// and names types rather than keys; here every fault names its key.
/// </summary>
internal static class SettingsReader
{
    public const string FileName = "bathserver.json";

    /// <summary>Remembered beside the settings: which of them were in the file, one to a line.</summary>
    private const string KeysInFile = "(keys in the file)";

    /// <summary>Each source outranks those before it: what is remembered, the file, the environment, the command line.</summary>
    /// <param name="warn">Is told of whatever is passed over. By default that goes to standard error.</param>
    public static IConfiguration Gather(
        string folder, IReadOnlyDictionary<string, string?> remembered, IEnumerable<string> assignments,
        Action<string>? warn = null)
    {
        warn ??= warning => Console.Error.WriteLine($"Warning: {warning}");
        var file = SettingsFile.Read(Path.Combine(folder, FileName), warn)
            .Where(pair => pair.Value is not null).ToList();
        var given = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        var variables = SettingsVariables.Read(Environment.GetEnvironmentVariables(), warn);
        foreach (var source in new[] { file, [.. variables], [.. assignments.Select(Split)] })
        {
            LayOver(given, source);
        }

        var all = new Dictionary<string, string?>(remembered, StringComparer.OrdinalIgnoreCase);
        LayOver(all, [.. given]);
        foreach (var key in all.GetValueOrDefault(KeysInFile)?.Split('\n') ?? [])
        {
            if (all.ContainsKey(key) && !given.ContainsKey(key))
            {
                warn($"{key} has been taken out of {FileName}, but still "
                    + "applies until the server has started without it.");
            }
        }

        foreach (var key in all.Keys.Where(key => ListOf(key) is { } list && all.ContainsKey(list)))
        {
            warn($"{key} is passed over, since {ListOf(key)} is given as a whole too.");
        }

        var rememberedFromFile =
            file.Select(pair => pair.Key).Where(IsRemembered).Order(StringComparer.Ordinal).ToList();
        all[KeysInFile] = rememberedFromFile.Count == 0 ? null : string.Join('\n', rememberedFromFile);
        return new ConfigurationBuilder().AddInMemoryCollection(all).Build();
    }

    public static ServerSettings Bind(IConfiguration configuration)
    {
        var settings = new ServerSettings();
        Fill(settings, configuration);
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

    private static bool IsRemembered(string key) => ServerSettings.Remembered.Any(
        section => $"{key}:".StartsWith($"{section}:", StringComparison.OrdinalIgnoreCase));

    // A list may be given whole, or entry by entry as Key:0, Key:1. The later source wins, whichever way each gives it.
    private static void LayOver(Dictionary<string, string?> values, List<KeyValuePair<string, string?>> source)
    {
        foreach (var (key, _) in source)
        {
            var entries = values.Keys
                .Where(other => key.Equals(ListOf(other), StringComparison.OrdinalIgnoreCase)).ToList();
            entries.ForEach(entry => values.Remove(entry));
            if (ListOf(key) is { } list)
            {
                values.Remove(list);
            }
        }

        source.ForEach(pair => values[pair.Key] = pair.Value);
    }

    /// <summary>For an entry such as Z3950:Marc8Databases:0, the key of its list; else null.</summary>
    private static string? ListOf(string key)
    {
        var list = ConfigurationPath.GetParentPath(key);
        var isEntry = list is not null && int.TryParse(ConfigurationPath.GetSectionKey(key), out _);
        return isEntry && SettingTypes.Of(list!) is { } type && SettingTypes.IsValue(type) ? list : null;
    }

    private static KeyValuePair<string, string?> Split(string assignment) => assignment.Split('=', 2) is [{ Length: > 0 } key, var value]
        ? new(key.Trim(), value)
        : throw new CatalogException($"--set {assignment}: write a setting as Key=Value, such as Z3950:TruncationLimit=1000.");

    private static void Fill(object target, IConfiguration section)
    {
        foreach (var child in section.GetChildren().Where(child => child.Path != KeysInFile))
        {
            if (target is IDictionary dictionary)
            {
                dictionary[child.Key] = Read(target.GetType().GenericTypeArguments[1], dictionary[child.Key], child);
                continue;
            }

            var property = SettingTypes.Member(target.GetType(), child.Key)
                ?? throw Unknown(child, section, SettingTypes.Members(target.GetType()));
            var value = Read(property.PropertyType, property.GetValue(target), child);

            // An empty value leaves an optional setting unset. In a preset, though, it clears the line underneath.
            if (value is "" && property.GetValue(target) is null && target is not ItemPreset)
            {
                value = null;
            }

            Validate(value, property, target, child);
            if (property.CanWrite)
            {
                property.SetValue(target, value);
            }
        }
    }

    private static object? Read(Type type, object? current, IConfigurationSection section)
    {
        if (SettingTypes.IsList(type))
        {
            var list = Text(section).Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return type == typeof(List<string>) ? list.ToList() : list;
        }

        if (SettingTypes.IsValue(type))
        {
            return Convert(type, Text(section));
        }

        if (!string.IsNullOrEmpty(section.Value))
        {
            throw new CatalogException($"{section.Path} is a section of settings, and takes no value of its own.");
        }

        current ??= Activator.CreateInstance(type)!;
        Fill(current, section);
        return current;
    }

    // A JSON array stands for a list apart by commas.
    private static (string Key, string Text) Text(IConfigurationSection section)
    {
        var entries = section.GetChildren().ToList();
        var stray = entries.Find(entry => !int.TryParse(entry.Key, out _))
            ?? entries.SelectMany(entry => entry.GetChildren()).FirstOrDefault();
        if (stray is not null)
        {
            throw new CatalogException($"There is no setting {stray.Path}: {section.Path} takes a value.");
        }

        return (section.Path, section.Value ?? string.Join(',', entries.Select(entry => entry.Value)));
    }

    private static object? Convert(Type declared, (string Key, string Text) setting)
    {
        var (type, text) = (Nullable.GetUnderlyingType(declared) ?? declared, setting.Text.Trim());
        try
        {
            // A bare number would be taken as days, an enum's number as its name, and two of its names as a third.
            return type == typeof(string) ? setting.Text
                : text.Length == 0 && type != declared ? null
                : (type == typeof(TimeSpan) && text.Count(':') != 2)
                    || (type.IsEnum && (int.TryParse(text, out _) || text.Contains(',')))
                    ? throw new FormatException()
                : type == typeof(TimeSpan) ? Time(text)
                : TypeDescriptor.GetConverter(type).ConvertFromInvariantString(type.IsEnum ? text.Replace("-", "") : text);
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or OverflowException)
        {
            var wanted = type == typeof(bool) ? "true or false"
                : type == typeof(TimeSpan) ? "a time such as 00:15:00"
                : type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type))}"
                : type == typeof(char) ? "one character" : "a whole number of ordinary size";
            throw new CatalogException($"The setting {setting.Key} must be {wanted}, not \"{text}\".", fault);
        }
    }

    // The platform would read 24:00:00 as 24 days.
    private static TimeSpan Time(string text) => text.Split(':', 2) is [var first, var rest] && first.All(char.IsAsciiDigit)
        ? TimeSpan.FromHours(int.Parse(first)) + TimeSpan.Parse($"0:{rest}")
        : TimeSpan.Parse(text);

    private static CatalogException Unknown(IConfigurationSection child, IConfiguration parent, PropertyInfo[] known)
    {
        var key = child.AsEnumerable().First(pair => pair.Value is not null || pair.Key != child.Path || !child.GetChildren().Any()).Key;
        var siblings = parent is IConfigurationSection { Path: var path } ? $"The settings under {path}" : "The sections";
        return new($"There is no setting {key}. {siblings} are {string.Join(", ", known.Select(each => each.Name).Order())}.");
    }

    private static void Validate(object? value, PropertyInfo property, object target, IConfigurationSection section)
    {
        var context = new ValidationContext(target) { MemberName = property.Name, DisplayName = section.Path };
        foreach (var rule in property.GetCustomAttributes<ValidationAttribute>())
        {
            if (rule.GetValidationResult(value, context) is { ErrorMessage: { } complaint })
            {
                throw new CatalogException(
                    rule is RangeAttribute { ErrorMessage: null } range
                        ? $"The setting {section.Path} must be from {range.Minimum} to {range.Maximum}, not {section.Value}."
                    : complaint.Contains(section.Path) ? complaint
                    : $"The setting {section.Path} {complaint.TrimEnd('.')}, not \"{section.Value}\".");
            }
        }
    }
}
