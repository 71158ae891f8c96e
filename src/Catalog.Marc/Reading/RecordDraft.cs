using System.Runtime.InteropServices;

namespace Catalog.Marc.Reading;

/// <summary>A record on its way in: the fields as the file gave them, and the repairs made so far.</summary>
internal sealed class RecordDraft(ReadOnlyMemory<byte> bytes, List<Field>? fields = null)
{
    private Repair[] repairs = [];

    /// <summary>Each character stands for one byte of the file.</summary>
    public string? Leader { get; set; }

    public List<Field> Fields { get; } = fields ?? [];

    /// <summary>The record as it stands in the file.</summary>
    public ReadOnlyMemory<byte> Bytes => bytes;

    public bool IsUnimarc => UnimarcSigns.AreIn(CollectionsMarshal.AsSpan(Fields));

    public bool Has(RepairKind kind)
    {
        foreach (var repair in repairs)
        {
            if (ReferenceEquals(repair.Kind, kind))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Records a repair, unless there is already one of its kind.</summary>
    public void Note(RepairKind kind, string detail)
    {
        if (!Has(kind))
        {
            repairs = [.. repairs, new Repair(kind, detail)];
        }
    }

    /// <summary>Records a repair, with the text around that place in the field as its detail.</summary>
    public void Note(RepairKind kind, Field field, int at = 0)
    {
        if (!Has(kind))
        {
            Note(kind, Excerpts.OfField(field, at));
        }
    }

    public void Forget(RepairKind kind) => repairs = Array.FindAll(repairs, repair => repair.Kind != kind);

    /// <summary>Tidies the fields, which must be UTF-8 by now, and ends the draft.</summary>
    public ReadRecord Finish()
    {
        FieldRepairs.Apply(this);
        return Fields.Count == 0 ? Reject("it has no fields") : FinishClean();
    }

    /// <summary>Ends a draft whose fields are known to need nothing.</summary>
    public ReadRecord FinishClean()
    {
        var record = new MarcRecord(LeaderRepairs.Tidy(this), Fields);

        // As MARC 21 it would be taken for holdings, or for a heading that has none.
        if (record is { TypeOfRecord: 'x' or 'y' or 'z', IsUnimarc: true })
        {
            return Reject("it is a UNIMARC authority or holdings record, and only bibliographic ones are read");
        }

        return new ReadRecord { Record = record, Repairs = repairs, Bytes = bytes };
    }

    public ReadRecord Reject(string fault)
    {
        FieldRepairs.Apply(this);
        var remains = new MarcRecord(LeaderRepairs.Tidy(this), Fields);
        return new ReadRecord { Fault = fault, Remains = remains, Bytes = bytes };
    }
}
