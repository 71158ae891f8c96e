using System.Collections;
using System.Reflection;

namespace Z3950.Server.Settings;

/// <summary>What kind of thing each key of <see cref="ServerSettings"/> stands for.</summary>
internal static class SettingTypes
{
    /// <summary>A number, a text or a list of texts, as against a section.</summary>
    public static bool IsValue(Type type) => type.IsValueType || type == typeof(string) || IsList(type);

    public static bool IsList(Type type) => type.IsAssignableFrom(typeof(string[])) || type == typeof(List<string>);

    /// <summary>The keys of a section. A value that cannot be set is none of them.</summary>
    public static PropertyInfo[] Members(Type section) => Array.FindAll(
        section.GetProperties(BindingFlags.Public | BindingFlags.Instance),
        property => property.CanWrite || !IsValue(property.PropertyType));

    public static PropertyInfo? Member(Type section, string name) =>
        Array.Find(Members(section), property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Null when there is no such key.</summary>
    public static Type? Of(string key)
    {
        var type = typeof(ServerSettings);
        foreach (var name in key.Split(':'))
        {
            if (type is null || IsValue(type))
            {
                return null;
            }

            type = type.IsAssignableTo(typeof(IDictionary))
                ? type.GenericTypeArguments[1]
                : Member(type, name)?.PropertyType;
        }

        return type;
    }
}
