using System.Runtime.InteropServices;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>Adds a record's values for one zone. Null, empty and repeated values are passed over afterwards.</summary>
internal delegate void Derivation(RecordFacts record, List<string?> values);

/// <summary>
/// A record as derivations read it. Dozens of them run for each record, so fields are found without a walk over the
/// record, and what several need is worked out once. One instance is reused for record after record.
/// </summary>
internal sealed class RecordFacts
{
    private const int TagWithLetter = -1;

    private readonly List<int> tagNumbers = [];
    private Field[] fields = [];
    private string? fixedData;
    private IReadOnlyList<string>[]? materialTypes;

    public IndexedRecord Indexed { get; private set; } = new("", new MarcRecord("", []), [], []);

    public string Id => Indexed.Id;

    public MarcRecord Marc => Indexed.Marc;

    public ReadOnlySpan<Field> Fields => fields;

    /// <summary>The text of the 008; empty when there is none.</summary>
    public string FixedData => fixedData ??= First("008")?.Text ?? "";

    /// <summary>Each type of material that applies: its name, then its short code if it has one.</summary>
    public IReadOnlyList<string>[] MaterialTypes => materialTypes ??= [.. Marc.MaterialTypes()];

    public void Read(IndexedRecord record)
    {
        Indexed = record;
        fields = record.Marc.Fields as Field[] ?? [.. record.Marc.Fields];
        fixedData = null;
        materialTypes = null;
        tagNumbers.Clear();
        foreach (ref readonly var field in Fields)
        {
            tagNumbers.Add(TagNumber.Of(field.Tag) ?? TagWithLetter);
        }
    }

    /// <summary>The first field with that tag, which must be a number.</summary>
    public Field? First(string tag)
    {
        var place = CollectionsMarshal.AsSpan(tagNumbers).IndexOf(NumberOf(tag));
        return place < 0 ? null : fields[place];
    }

    /// <summary>The fields with that tag, which must be a number.</summary>
    public ReadOnlySpan<Field> All(string tag)
    {
        var numbers = CollectionsMarshal.AsSpan(tagNumbers);
        var number = NumberOf(tag);
        var first = numbers.IndexOf(number);
        if (first < 0)
        {
            return [];
        }

        // Fields of one tag nearly always stand together, and then need not be copied.
        var end = numbers.LastIndexOf(number) + 1;
        var standTogether = !numbers[first..end].ContainsAnyExcept(number);
        return standTogether ? Fields[first..end] : Marc.All(tag).ToArray();
    }

    private static int NumberOf(string tag) =>
        TagNumber.Of(tag) ?? throw new ArgumentException($"The tag {tag} is no number.", nameof(tag));
}
