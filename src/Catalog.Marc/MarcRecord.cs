using System.Runtime.InteropServices;

namespace Catalog.Marc;

public enum RecordKind
{
    Bibliographic,
    Authority,
    Holdings,
}

/// <summary>
/// A MARC record in Unicode. The lengths in its 24-character leader mean nothing; writers compute their own.
/// </summary>
public sealed class MarcRecord(string leader, IReadOnlyList<Field> fields)
{
    public string Leader { get; } = leader;

    public IReadOnlyList<Field> Fields { get; } = fields;

    public RecordKind Kind => TypeOfRecord switch
    {
        'z' => RecordKind.Authority,
        'u' or 'v' or 'x' or 'y' => RecordKind.Holdings,
        _ => RecordKind.Bibliographic,
    };

    /// <summary>The trimmed 001, or null when it is absent or blank.</summary>
    public string? ControlNumber => First("001")?.Text.Trim() is { Length: > 0 } number ? number : null;

    /// <summary>The leader is asked first, which settles it at no cost for MARC 21.</summary>
    internal bool IsUnimarc =>
        Leader.EndsWith(UnimarcSigns.EntryMap, StringComparison.Ordinal) && UnimarcSigns.AreIn(FieldSpan());

    internal char TypeOfRecord => Leader[LeaderPosition.TypeOfRecord];

    internal char BibliographicLevel => Leader[LeaderPosition.BibliographicLevel];

    public Field? First(string tag)
    {
        foreach (ref readonly var field in FieldSpan())
        {
            if (field.HasTag(tag))
            {
                return field;
            }
        }

        return null;
    }

    /// <summary>The fields with any of those tags, in record order.</summary>
    public IEnumerable<Field> All(params string[] tags) => Fields.Where(field => tags.Contains(field.Tag));

    public override string ToString() => string.Join('\n', [Leader, .. Fields.Select(field => field.ToString())]);

    /// <summary>The fields, to be walked without an interface call for each.</summary>
    internal ReadOnlySpan<Field> FieldSpan() => Fields switch
    {
        List<Field> list => CollectionsMarshal.AsSpan(list),
        Field[] array => array,
        _ => Fields.ToArray(),
    };
}
