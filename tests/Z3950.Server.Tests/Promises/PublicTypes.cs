using System.Reflection;
using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace Z3950.Server.Tests.Promises;

/// <summary>
/// The public types of every library. Each line is one promise and names its type, so that a new accessor or
/// interface adds a line and takes none away.
/// </summary>
internal static partial class PublicTypes
{
    private const int IndentWidth = 4;

    public static IEnumerable<string> Lines()
    {
        var options = new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            SplitMethodParametersAcrossLines = _ => false,
        };
        return Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Where(name => name.Split('.') is ["Catalog" or "Z3950", _])
            .SelectMany(name => Flatten(Assembly.Load(name).GeneratePublicApi(options)));
    }

    private static IEnumerable<string> Flatten(string listing)
    {
        List<string> scopes = [];
        foreach (var line in listing.Split('\n'))
        {
            var text = line.Trim();
            if (text is "" or "{" or "}" || text.StartsWith('['))
            {
                continue;
            }

            var depth = (line.Length - line.TrimStart().Length) / IndentWidth;
            var owner = string.Join('.', scopes.Take(depth));
            if (Scope().Match(text) is { Success: true } scope)
            {
                scopes = [.. scopes.Take(depth), scope.Groups["name"].Value];
            }

            foreach (var promise in depth == 0 ? [] : Split(text))
            {
                yield return $"{owner}: {promise}";
            }
        }
    }

    private static IEnumerable<string> Split(string declaration)
    {
        declaration = declaration.Replace(" { }", "").TrimEnd(',', ';');
        if (Scope().IsMatch(declaration) && declaration.Split(" : ", 2) is [var type, var bases])
        {
            return [type, .. BaseType().Matches(bases).Select(each => $"{type} : {each.Value}")];
        }

        if (declaration.Split(" { ", 2) is [var property, var accessors])
        {
            return accessors.Split(';', StringSplitOptions.TrimEntries)[..^1].Select(each => $"{property} {each}");
        }

        return [declaration];
    }

    [GeneratedRegex(@"^[a-z ]*\b(namespace|class|struct|interface|enum|record) (?<name>[\w.]+)")]
    private static partial Regex Scope();

    [GeneratedRegex(@"[\w.]+(<.*?>(?=, |$))?")]
    private static partial Regex BaseType();
}
