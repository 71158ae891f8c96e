using System.Text;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>A record on its way in: the fields as the file gave them, and the repairs made so far.</summary>
internal sealed class RecordDraft(ReadOnlyMemory<byte> bytes)
{
    private List<Repair>? repairs;

    /// <summary>Each character stands for one byte of the file.</summary>
    public string? Leader { get; set; }

    public List<Field> Fields { get; init; } = [];

    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>The tag and a little of the text around a place in a field, fit to be printed.</summary>
    public static string Excerpt(Field field, int at = 0)
    {
        var data = field.Data.Span;
        var from = Math.Clamp(at - 25, 0, data.Length);
        var text = Encoding.UTF8.GetString(data[from..Math.Min(data.Length, from + 60)]).Trim('\uFFFD').Replace((char)Field.Delimiter, '$');
        return Printable($"{field.Tag} {(from > 0 ? "..." : "")}{text}{(from + 60 < data.Length ? "..." : "")}");
    }

    public static string Printable(string text, int most = 200) =>
        string.Concat(text.Take(most).Select(c => char.IsControl(c) ? $"<{(int)c:X2}>" : c.ToString()));

    public bool Has(RepairKind kind) => repairs is not null && repairs.Exists(repair => ReferenceEquals(repair.Kind, kind));

    public void Note(RepairKind kind, string detail)
    {
        if (!Has(kind))
        {
            (repairs ??= []).Add(new Repair(kind, detail));
        }
    }

    public void Note(RepairKind kind, Field field, int at = 0)
    {
        if (!Has(kind))
        {
            Note(kind, Excerpt(field, at));
        }
    }

    /// <summary>For the formats that name each subfield, and so can give it a code that ISO 2709 cannot hold.</summary>
    public void AppendSubfield(StringBuilder data, string tag, string? code, string text)
    {
        if (code is not [>= ' ' and <= '~'])
        {
            Note(RepairKind.Field, Printable($"{tag} has the subfield code '{code?[..Math.Min(code.Length, 20)]}'"));
        }

        data.Append((char)Field.Delimiter).Append(code is [>= ' ' and <= '~', ..] ? code[0] : 'a')
            .Append(text.Replace((char)Field.Delimiter, '\t'));
    }

    /// <summary>Takes what fields can be picked out of text that does not parse, since a preset may look for the id in any.</summary>
    /// <param name="pieces">Each has a tag or a subfield's code, and perhaps text.</param>
    public void Salvage(MatchCollection pieces, Func<string, string> unescape)
    {
        List<(string Tag, StringBuilder Data)> found = [];
        foreach (var groups in pieces.Select(piece => piece.Groups))
        {
            var text = unescape(groups["text"].Value);
            if (groups["tag"] is { Success: true, Value: var tag })
            {
                found.Add((tag, new StringBuilder(tag is ['0', '0', _] ? text : "  ")));
            }
            else if (found is [.., var (last, data)])
            {
                AppendSubfield(data, last, groups["code"].Value, text);
            }
        }

        Fields.Clear();
        Fields.AddRange(found.Select(field => Field.Control(field.Tag, field.Data.ToString())));
    }

    /// <summary>Tidies the fields, which must be UTF-8 by now, and ends the draft.</summary>
    public ReadRecord Finish()
    {
        FieldRepairs.Apply(this);
        return Fields.Count == 0 ? Reject("it has no fields") : FinishClean();
    }

    /// <summary>Ends a draft whose fields are known to need nothing.</summary>
    public ReadRecord FinishClean() =>
        new() { Record = new MarcRecord(LeaderRepairs.Tidy(this), Fields), Repairs = repairs ?? (IReadOnlyList<Repair>)[], Bytes = bytes };

    public ReadRecord Reject(string fault)
    {
        FieldRepairs.Apply(this);
        return new ReadRecord { Fault = fault, Remains = new MarcRecord(LeaderRepairs.Tidy(this), Fields), Bytes = bytes };
    }
}
