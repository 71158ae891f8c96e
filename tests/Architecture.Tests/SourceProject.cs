using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Architecture.Tests;

/// <summary>A type in one folder of a project names a type in another.</summary>
internal sealed record FolderUse(string From, string To, string Example);

/// <summary>One project under src/: its source files, and the assembly that was built from them.</summary>
internal sealed partial class SourceProject(string name) : IDisposable
{
    private readonly ModuleDefinition module = ModuleDefinition.ReadModule(
        Path.Combine(AppContext.BaseDirectory, name == "Z3950.Server" ? "bathserver.dll" : $"{name}.dll"));

    public static string Repository => Path.GetFullPath(Path.Combine(ThisFile(), "../../.."));

    public static IEnumerable<string> Names =>
        Directory.GetDirectories(Path.Combine(Repository, "src")).Select(folder => Path.GetFileName(folder));

    /// <summary>The assemblies whose types its code names.</summary>
    public IEnumerable<string> UsedAssemblies => module.AssemblyReferences.Select(reference => reference.Name);

    /// <summary>The files that people write, in a folder and below it.</summary>
    public static IEnumerable<string> FilesIn(string folder, string pattern) =>
        Directory.EnumerateFiles(folder, pattern, SearchOption.AllDirectories)
            .Where(file => !Path.GetRelativePath(folder, file).Split('/', '\\').Any(part => part is "bin" or "obj"));

    /// <summary>Each pair of folders of which the first uses the second.</summary>
    public List<FolderUse> FolderUses()
    {
        var sources = SourcesByType();
        var types = module.Types.Where(type => sources.ContainsKey(PlainName(type))).ToList();
        List<FolderUse> uses = [];
        foreach (var type in types)
        {
            var source = sources[PlainName(type)];
            var named = NamedTypes.In(type).Where(other => other.Scope == module);
            var used = named.Concat(types.Where(other => UsesConstantOf(source, other)));
            foreach (var other in used)
            {
                if (sources.TryGetValue(PlainName(other), out var theirs) && theirs.Folder != source.Folder)
                {
                    uses.Add(new FolderUse(source.Folder, theirs.Folder, $"{type.Name} uses {other.Name}"));
                }
            }
        }

        return [.. uses.Distinct()];
    }

    public void Dispose() => module.Dispose();

    private static string PlainName(TypeReference type) => type.FullName.Split('`')[0];

    // The compiler copies a constant's value, so only the source shows where it came from.
    private static bool UsesConstantOf(Source source, TypeDefinition type) =>
        type.Fields.Any(field => field.IsLiteral && source.DottedNames.Contains($"{type.Name}.{field.Name}"));

    private static string ThisFile([CallerFilePath] string file = "") => file;

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^[a-z ]*(?:class|struct|interface|enum|record|delegate \S+) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![\w.""])[A-Z]\w*\.\w+")]
    private static partial Regex DottedName();

    [GeneratedRegex("^ *//.*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    // A released type keeps its namespace wherever it moves, so the namespace does not tell the folder.
    private Dictionary<string, Source> SourcesByType()
    {
        var root = Path.Combine(Repository, "src", name);
        Dictionary<string, Source> sources = [];
        foreach (var file in FilesIn(root, "*.cs"))
        {
            var code = Comment().Replace(File.ReadAllText(file), "");
            var folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)!);
            var source = new Source(folder, [.. DottedName().Matches(code).Select(match => match.Value)]);
            var space = Namespace().Match(code).Groups[1].Value;
            foreach (Match declaration in Declaration().Matches(code))
            {
                sources[$"{space}.{declaration.Groups[1].Value}".TrimStart('.')] = source;
            }
        }

        return sources;
    }

    private sealed record Source(string Folder, HashSet<string> DottedNames);
}
