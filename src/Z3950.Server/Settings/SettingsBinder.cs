using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Microsoft.Extensions.Configuration;

namespace Z3950.Server.Settings;

/// <summary>
/// Fills the classes of settings from keys and values. The platform's binder passes over a misspelt key, and names
/// types rather than keys; here every fault names its key.
/// </summary>
internal static class SettingsBinder
{
    /// <param name="target">A class of settings, or a dictionary of them by the site's own names.</param>
    public static void Fill(object target, IEnumerable<IConfigurationSection> settings)
    {
        foreach (var setting in settings)
        {
            if (target is IDictionary dictionary)
            {
                var entryType = target.GetType().GenericTypeArguments[1];
                dictionary[setting.Key] = Read(entryType, dictionary[setting.Key], setting);
            }
            else
            {
                SetProperty(target, setting);
            }
        }
    }

    private static void SetProperty(object target, IConfigurationSection setting)
    {
        var property = SettingTypes.Member(target.GetType(), setting.Key) ?? throw Unknown(setting, target.GetType());
        var current = property.GetValue(target);
        var value = Read(property.PropertyType, current, setting);

        // An empty value leaves an optional setting unset. In a preset, though, it clears the line underneath.
        if (value is "" && current is null && target is not ItemPreset)
        {
            value = null;
        }

        Validate(value, property, target, setting);
        if (property.CanWrite)
        {
            property.SetValue(target, value);
        }
    }

    /// <param name="current">A section that is there already is filled, and keeps its other values.</param>
    private static object? Read(Type type, object? current, IConfigurationSection setting)
    {
        if (SettingTypes.IsValue(type))
        {
            return SettingValues.Parse(type, setting.Path, TextOf(setting));
        }

        if (!string.IsNullOrEmpty(setting.Value))
        {
            throw new CatalogException($"{setting.Path} is a section of settings, and takes no value of its own.");
        }

        var section = current ?? Activator.CreateInstance(type)!;
        Fill(section, setting.GetChildren());
        return section;
    }

    /// <summary>A setting's value. A JSON array stands for a list apart by commas.</summary>
    private static string TextOf(IConfigurationSection setting)
    {
        var entries = setting.GetChildren().ToList();
        var stray = entries.Find(entry => !int.TryParse(entry.Key, out _))
            ?? entries.SelectMany(entry => entry.GetChildren()).FirstOrDefault();
        if (stray is not null)
        {
            throw new CatalogException($"There is no setting {stray.Path}: {setting.Path} takes a value.");
        }

        return setting.Value ?? string.Join(',', entries.Select(entry => entry.Value));
    }

    private static CatalogException Unknown(IConfigurationSection setting, Type section)
    {
        // The user wrote a whole key, so the message names one, and not only the part of it that is unknown.
        var isWholeKey = setting.Value is not null || !setting.GetChildren().Any();
        var key = isWholeKey ? setting.Path : setting.AsEnumerable().First(pair => pair.Key != setting.Path).Key;

        var parent = ConfigurationPath.GetParentPath(setting.Path);
        var siblings = parent is null ? "The sections" : $"The settings under {parent}";
        var known = SettingTypes.Members(section).Select(member => member.Name).Order();
        return new CatalogException($"There is no setting {key}. {siblings} are {string.Join(", ", known)}.");
    }

    private static void Validate(object? value, PropertyInfo property, object target, IConfigurationSection setting)
    {
        var context = new ValidationContext(target) { MemberName = property.Name, DisplayName = setting.Path };
        foreach (var rule in property.GetCustomAttributes<ValidationAttribute>())
        {
            if (rule.GetValidationResult(value, context) is { ErrorMessage: { } complaint })
            {
                throw new CatalogException(Explain(rule, complaint, setting));
            }
        }
    }

    private static string Explain(ValidationAttribute rule, string complaint, IConfigurationSection setting)
    {
        if (rule is RangeAttribute { ErrorMessage: null } range)
        {
            return $"The setting {setting.Path} must be from {range.Minimum} to {range.Maximum}, not {setting.Value}.";
        }

        if (complaint.Contains(setting.Path))
        {
            return complaint;
        }

        return $"The setting {setting.Path} {complaint.TrimEnd('.')}, not \"{setting.Value}\".";
    }
}
