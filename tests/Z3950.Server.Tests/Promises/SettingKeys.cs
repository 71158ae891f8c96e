using System.Collections;
using System.Reflection;
using Z3950.Server.Settings;

namespace Z3950.Server.Tests.Promises;

internal static class SettingKeys
{
    /// <summary>Every key that takes a value, with NAME where the site chooses a name.</summary>
    public static IEnumerable<string> Lines() => Keys("", typeof(ServerSettings));

    private static IEnumerable<string> Keys(string path, Type type)
    {
        if (type.IsAssignableTo(typeof(IDictionary)))
        {
            return Keys($"{path}:NAME", type.GenericTypeArguments[1]);
        }

        if ((Nullable.GetUnderlyingType(type) ?? type) is { IsEnum: true } choices)
        {
            return [path, .. Enum.GetNames(choices).Select(choice => $"{path}={choice}")];
        }

        if (IsValue(type))
        {
            return [path];
        }

        return type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanWrite || !IsValue(property.PropertyType))
            .SelectMany(property => Keys($"{path}:{property.Name}".TrimStart(':'), property.PropertyType));
    }

    private static bool IsValue(Type type) =>
        type.IsValueType || type == typeof(string) || type.IsAssignableTo(typeof(IEnumerable<string>));
}
