using System.Runtime.CompilerServices;

namespace Catalog.Marc.Holdings;

/// <summary>Parses the lines of one preset, and names the setting of a wrong one. A blank gives null.</summary>
internal sealed class PresetLines(string name)
{
    public string Name => name;

    /// <param name="line">Filled in by the compiler, as "preset.Barcode".</param>
    public ValueSource? Source(string? rule, [CallerArgumentExpression(nameof(rule))] string line = "") =>
        Parse(rule, line, text => new ValueSource(text));

    /// <inheritdoc cref="Source"/>
    public ValueTest? Test(string? rule, [CallerArgumentExpression(nameof(rule))] string line = "") =>
        Parse(rule, line, text => new ValueTest(text));

    public T? Parse<T>(string? rule, string line, Func<string, T> parse)
    {
        try
        {
            return string.IsNullOrWhiteSpace(rule) ? default : parse(rule);
        }
        catch (FormatException fault)
        {
            throw Fault(line.Split('.')[^1], fault.Message);
        }
    }

    public CatalogException Fault(string line, string cause) => new($"Items:Presets:{name}:{line}: {cause}.");
}
