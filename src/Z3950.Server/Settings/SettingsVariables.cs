using System.Collections;
using System.Text.RegularExpressions;

namespace Z3950.Server.Settings;

/// <summary>The settings among the environment's variables: BATHSERVER_Http__Port stands for Http:Port.</summary>
internal static partial class SettingsVariables
{
    private const string Prefix = "BATHSERVER_";

    public static Dictionary<string, string?> Read(IDictionary environment, Action<string> warn)
    {
        Dictionary<string, string?> values = new(StringComparer.OrdinalIgnoreCase);
        foreach (var name in environment.Keys.Cast<string>().Order(StringComparer.Ordinal))
        {
            var value = environment[name] as string;
            if (!name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
                || ServiceLink().IsMatch($"{name}={value}"))
            {
                continue;
            }

            var key = name[Prefix.Length..].Replace("__", ":");
            if (values.TryGetValue(key, out var other) && other != value)
            {
                warn($"Two variables give the setting {key}. {name} counts.");
            }

            values[key] = value;
        }

        return values;
    }

    // What Kubernetes sets in each pod for a service called bathserver, bathserver-http and so on. Its _PORT is an
    // address, so BATHSERVER_HTTP_PORT=8080 is still taken for a misspelt setting.
    [GeneratedRegex("""
        ^BATHSERVER(_[A-Z0-9_]+)?_(
            SERVICE_HOST= | SERVICE_PORT(_[A-Z0-9_]+)?= |
            PORT=(tcp|udp|sctp):// | PORT_[0-9]+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?=)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ServiceLink();
}
