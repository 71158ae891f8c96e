using System.Collections;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using Catalog.Marc;
using Catalog.Marc.Text;
using Microsoft.Extensions.Configuration;

namespace Z3950.Server.Settings;

/// <summary>
/// Gathers the settings and fills <see cref="ServerSettings"/>. The platform's binder passes over a misspelt key,
/// and names types rather than keys; here every fault names its key.
/// </summary>
internal static class SettingsReader
{
    public const string FileName = "bathserver.json";

    /// <summary>Each source outranks those before it: what is remembered, the file, the environment, the command line.</summary>
    public static IConfiguration Gather(string folder, IReadOnlyDictionary<string, string?> remembered, IEnumerable<string> assignments) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(remembered)
            .AddInMemoryCollection(ReadFile(Path.Combine(folder, FileName)))
            .AddEnvironmentVariables("BATHSERVER_")
            .AddInMemoryCollection(assignments.Select(Split).Reverse().DistinctBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase))
            .Build();

    public static ServerSettings Bind(IConfiguration configuration)
    {
        var settings = new ServerSettings();
        Fill(settings, configuration);
        return settings;
    }

    public static Dictionary<string, string?> ToRemember(IConfiguration configuration) =>
        ServerSettings.Remembered.SelectMany(section => configuration.GetSection(section).AsEnumerable())
            .Where(pair => pair.Value is not null).ToDictionary();

    private static KeyValuePair<string, string?> Split(string assignment) => assignment.Split('=', 2) is [{ Length: > 0 } key, var value]
        ? new(key.Trim(), value)
        : throw new CatalogException($"--set {assignment}: write a setting as Key=Value, such as Z3950:TruncationLimit=1000.");

    private static IEnumerable<KeyValuePair<string, string?>> ReadFile(string path)
    {
        try
        {
            using var file = File.Exists(path) ? TextFile.Open(File.OpenRead(path)) : TextReader.Null;
            var text = file.ReadToEnd();
            using var json = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(string.IsNullOrWhiteSpace(text) ? "{}" : text));
            return new ConfigurationBuilder().AddJsonStream(json).Build().AsEnumerable().Where(pair => pair.Value is not null);
        }
        catch (Exception fault) when (fault is JsonException or FormatException)
        {
            throw new CatalogException(
                fault is JsonException { LineNumber: { } line }
                    ? $"{path}, line {line + 1}: {fault.Message.Split(" LineNumber")[0]}"
                    : $"{path}: {fault.Message}", fault);
        }
    }

    private static void Fill(object target, IConfiguration section)
    {
        foreach (var child in section.GetChildren())
        {
            if (target is IDictionary dictionary)
            {
                dictionary[child.Key] = Read(target.GetType().GenericTypeArguments[1], dictionary[child.Key], child);
                continue;
            }

            var known = Array.FindAll(target.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance),
                each => each.CanWrite || !IsPlain(each.PropertyType));
            var property = Array.Find(known, each => each.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase))
                ?? throw Unknown(child, section, known);
            var value = Read(property.PropertyType, property.GetValue(target), child);

            // An empty value leaves a setting that is optional unset.
            value = value is "" && property.GetValue(target) is null ? null : value;
            Validate(value, property, target, child);
            if (property.CanWrite)
            {
                property.SetValue(target, value);
            }
        }
    }

    private static object? Read(Type type, object? current, IConfigurationSection section)
    {
        if (IsPlain(type))
        {
            return Convert(type, Text(section));
        }

        if (type != typeof(string) && type.IsAssignableFrom(typeof(string[])) || type == typeof(List<string>))
        {
            var list = Text(section).Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            return type == typeof(List<string>) ? list.ToList() : list;
        }

        if (!string.IsNullOrEmpty(section.Value))
        {
            throw new CatalogException($"{section.Path} is a section of settings, and takes no value of its own.");
        }

        current ??= Activator.CreateInstance(type)!;
        Fill(current, section);
        return current;
    }

    private static bool IsPlain(Type type) => type.IsValueType || type == typeof(string);

    // A JSON array stands for a list apart by commas.
    private static (string Key, string Text) Text(IConfigurationSection section) =>
        section.GetChildren().FirstOrDefault(child => !int.TryParse(child.Key, out _)) is { } stray
            ? throw new CatalogException($"There is no setting {stray.Path}: {section.Path} takes a value.")
            : (section.Path, section.Value ?? string.Join(',', section.GetChildren().Select(child => child.Value)));

    private static object? Convert(Type declared, (string Key, string Text) setting)
    {
        var (type, text) = (Nullable.GetUnderlyingType(declared) ?? declared, setting.Text.Trim());
        try
        {
            // A bare number would be taken as days, and an enum's number as its name.
            return type == typeof(string) ? setting.Text
                : text.Length == 0 && type != declared ? null
                : (type == typeof(TimeSpan) && text.Count(':') != 2) || (type.IsEnum && int.TryParse(text, out _))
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
