using System.Runtime.InteropServices;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>Some of a field's subfields: those in a range of places that have one of the codes.</summary>
/// <param name="Codes">Only codes that occur in the range, so that the same choice by two rules compares equal.</param>
internal readonly record struct SubfieldChoice(int Start, int End, SubfieldCodes Codes)
{
    public bool IsEmpty => Codes.IsEmpty;
}

/// <summary>
/// A field, taken apart once for all the rules of its tag, of which a 650 has some twenty. One instance is reused for
/// field after field.
/// </summary>
internal sealed class ParsedField
{
    /// <summary>A control field counts as one subfield with this code.</summary>
    private const char ControlCode = 'a';

    private readonly List<Subfield> subfields = [];

    public bool IsControl { get; private set; }

    public char Indicator1 { get; private set; }

    public char Indicator2 { get; private set; }

    /// <summary>The codes that occur in it.</summary>
    public SubfieldCodes Codes { get; private set; }

    /// <summary>The place of the first $t, which parts a name from a title; the end if there is none.</summary>
    public int TitleStart { get; private set; }

    public ReadOnlySpan<Subfield> Subfields => CollectionsMarshal.AsSpan(subfields);

    public void Read(in Field field)
    {
        Clear();
        IsControl = field.IsControl;
        if (IsControl)
        {
            Add(new Subfield(ControlCode, field.Data));
            return;
        }

        var data = field.Data.Span;
        Indicator1 = (char)data[0];
        Indicator2 = (char)data[1];
        foreach (var subfield in field.Subfields)
        {
            Add(subfield);
        }
    }

    public void Clear()
    {
        subfields.Clear();
        Codes = default;
        TitleStart = 0;
    }

    public void Add(Subfield subfield)
    {
        subfields.Add(subfield);
        Codes = Codes.With(subfield.Code);
        if (!Codes.Contains('t'))
        {
            TitleStart = subfields.Count;
        }
    }

    public SubfieldChoice ChooseAll() => new(0, subfields.Count, Codes);

    /// <summary>The subfields with those codes, from one place up to another.</summary>
    public SubfieldChoice Choose(SubfieldCodes codes, int start, int end)
    {
        if (start == 0 && end == subfields.Count)
        {
            return new SubfieldChoice(start, end, Codes.Intersect(codes));
        }

        SubfieldCodes inRange = default;
        foreach (ref readonly var subfield in Subfields[start..end])
        {
            inRange = inRange.With(subfield.Code);
        }

        return new SubfieldChoice(start, end, inRange.Intersect(codes));
    }
}
