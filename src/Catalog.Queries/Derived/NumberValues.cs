using System.Text.RegularExpressions;

namespace Catalog.Index.AccessPoints;

/// <summary>The record's id, and numbers that have to be told from others in the same subfield.</summary>
internal static partial class NumberValues
{
    public static void Id(RecordFacts record, List<string?> values) => values.Add(record.Id);

    /// <summary>The digits of an id that is letters and then digits, such as "u12345".</summary>
    public static void DigitsOfId(RecordFacts record, List<string?> values)
    {
        var id = record.Id;
        var letters = 0;
        while (letters < id.Length && char.IsLetter(id[letters]))
        {
            letters++;
        }

        if (Digits.AreAll(id.AsSpan(letters)))
        {
            values.Add(id[letters..]);
        }
    }

    /// <summary>Each 035 $a without the organisation in brackets, and without OCLC's own prefixes.</summary>
    public static void BareSystemNumbers(RecordFacts record, List<string?> values)
    {
        foreach (var field in record.All("035"))
        {
            var number = field['a'] ?? "";
            var afterBracket = number.IndexOf(')') + 1;
            values.Add(OclcNumber.HasPrefix(number) ? OclcNumber.Bare(number) : number[afterBracket..]);
        }
    }

    /// <summary>Those of the system numbers and the id that are OCLC's, by their prefix or by the 003.</summary>
    public static void OclcNumbers(RecordFacts record, List<string?> values)
    {
        foreach (var field in record.All("035"))
        {
            AddIfOclc(field['a'] ?? "", values);
        }

        var idIsOclcs = record.First("003")?.Text.Trim() == "OCoLC";
        AddIfOclc(idIsOclcs ? "(OCoLC)" + record.Id : record.Id, values);
    }

    public static void IsmnsGivenAsEan(RecordFacts record, List<string?> values)
    {
        const char Ean = '3';
        foreach (var field in record.All("024"))
        {
            if (field.Indicator1 != Ean)
            {
                continue;
            }

            var number = KeyScheme.Plain.AsWritten(field['a'] ?? "");
            if (number.StartsWith(StandardNumbers.IsmnPrefix, StringComparison.Ordinal))
            {
                values.Add(number);
            }
        }
    }

    /// <summary>
    /// The numbers of the German authority file, into which the GKD, the PND and the SWD were merged.
    /// </summary>
    public static void GndNumbers(RecordFacts record, List<string?> values)
    {
        foreach (ref readonly var field in record.Fields)
        {
            if (field.Data.Span.IndexOf("(DE-588"u8) >= 0)
            {
                values.AddRange(GndNumber().Matches(field.Text).Select(number => number.Value));
            }
        }
    }

    private static void AddIfOclc(string number, List<string?> values)
    {
        if (OclcNumber.HasPrefix(number))
        {
            values.Add(number);
        }
    }

    [GeneratedRegex(@"(?<=\(DE-588[abc]?\))[-0-9Xx]+")]
    private static partial Regex GndNumber();
}
