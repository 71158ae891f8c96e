using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Holdings;

/// <summary>Guesses a preset for the fields of one tag from a sample of their values.</summary>
internal sealed partial class PresetGuess(string tag)
{
    private const int MostFields = 2000;

    // One serial with hundreds of issues must not outvote the books.
    private const int MostFieldsOfRecord = 2;

    private readonly OrderedDictionary<char, List<string>> values = [];
    private int sampled;

    /// <summary>Takes the fields of one record.</summary>
    public void Add(IEnumerable<Field> fields)
    {
        foreach (var field in fields.Take(sampled < MostFields ? MostFieldsOfRecord : 0))
        {
            sampled++;

            // A preset reads the first subfield of each code that has text.
            var filled = field.Subfields.Where(each => char.IsAsciiLetterOrDigit(each.Code) && each.Text.Trim() != "");
            foreach (var subfield in filled.DistinctBy(each => each.Code))
            {
                values.TryAdd(subfield.Code, []);
                values[subfield.Code].Add(subfield.Text.Trim());
            }
        }
    }

    /// <summary>The lines of the preset that could be guessed, each with its subfield and a value from it.</summary>
    public List<(string Line, char Code, string Example)> Lines()
    {
        List<(string Line, char Code, string Example)> lines = [];
        Choose(nameof(ItemPreset.Barcode), all => Variety(all) < 0.9 ? 0 : Share(all, Shapes.Barcode) * Filled(all));
        Choose(nameof(ItemPreset.CallNumber), all => Share(all, Shapes.CallNumber) * Filled(all), least: 0.1);
        Choose(nameof(ItemPreset.Type), all => Share(all, Material().IsMatch));
        Choose(nameof(ItemPreset.Status), all => Share(all, value => Availability.StatusOf(value) is not null), 0.8);
        Choose(nameof(ItemPreset.Enumeration), all => Share(all, Volume().IsMatch));

        // A library has many shelves, so of the codes that every copy has, the library's varies least.
        Choose(nameof(ItemPreset.Library), all => IsPlace(all) ? 2 - Variety(all) : 0);
        Choose(nameof(ItemPreset.Location), all => IsPlace(all) ? 1 + Variety(all) : 0);
        return lines;

        void Choose(string line, Func<List<string>, double> score, double least = 0.4)
        {
            var best = values
                .Where(pair => !lines.Exists(taken => taken.Code == pair.Key) && score(pair.Value) >= least)
                .OrderByDescending(pair => score(pair.Value))
                .FirstOrDefault();
            if (best.Value is not null)
            {
                var typical = best.Value.MaxBy(value => score([value]))!;
                lines.Add((line, best.Key, typical));
            }
        }
    }

    /// <summary>The guess as JSON for the settings file. Null when it names no library, shelf or barcode.</summary>
    public string? Settings()
    {
        var preset = new OrderedDictionary<string, string> { [nameof(ItemPreset.Tag)] = tag };
        foreach (var (line, code, _) in Lines())
        {
            preset[line] = $"{code}";
        }

        if (!preset.ContainsKey(nameof(ItemPreset.Barcode)) && !preset.ContainsKey(nameof(ItemPreset.Library)))
        {
            return null;
        }

        var presets = new Dictionary<string, object> { [$"local-{tag.ToLowerInvariant()}"] = preset };
        return JsonSerializer.Serialize(new { Items = new { Presets = presets } });
    }

    private static double Share(List<string> all, Func<string, bool> test) => all.Count(test) / (double)all.Count;

    private static double Share(List<string> all, Shapes shape) =>
        Share(all, value => ValueShapes.Of(Encoding.UTF8.GetBytes(value)).HasFlag(shape));

    private static double Variety(List<string> all) => all.Distinct().Count() / (double)all.Count;

    [GeneratedRegex("^(books?|bk|issue|issbd|serial|journal|periodical|dvd|cd|video|score|map|microform|thesis)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Material();

    [GeneratedRegex(@"^(v|vol|no|pt|bd|t)\. ?\d", RegexOptions.IgnoreCase)]
    private static partial Regex Volume();

    [GeneratedRegex("^(true|false|yes|no|y|n|import|system)$", RegexOptions.IgnoreCase)]
    private static partial Regex Flag();

    private double Filled(List<string> all) => all.Count / (double)sampled;

    private bool IsPlace(List<string> all) =>
        Filled(all) >= 0.9 && Share(all, Shapes.Code) >= 0.6 && Share(all, Flag().IsMatch) < 0.3;
}
