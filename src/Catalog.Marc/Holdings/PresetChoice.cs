namespace Catalog.Marc.Holdings;

/// <summary>Decides which preset applies to a MARC 21 record.</summary>
internal sealed class PresetChoice
{
    private readonly ItemLayout[] layouts;
    private readonly ItemLayout[] withRecordSignature;
    private readonly ItemLayout[] withNumberSignature;
    private readonly ItemLayout[] electronic;
    private readonly ItemLayout? layoutOf926;

    /// <param name="named">The layout that the user named, if any.</param>
    public PresetChoice(ItemLayout[] all, ItemLayout? named)
    {
        layouts = Array.FindAll(all, layout => !layout.IsForUnimarc);
        withRecordSignature = Array.FindAll(layouts, layout => layout.RecordSignature is not null);
        withNumberSignature = Array.FindAll(layouts, layout => layout.NumberSignature is not null);
        electronic = Array.FindAll(layouts, layout => layout.Link is not null);
        layoutOf926 = Array.Find(layouts, layout => layout.Name == ItemField.Tag);
        Named = named is { IsForUnimarc: false } ? named : null;
    }

    /// <summary>The layout that the user named. Null when each record's is chosen by its content.</summary>
    public ItemLayout? Named { get; }

    /// <summary>The layout that reads the record's copies, or null when the record has none that any knows.</summary>
    public ItemLayout? ForCopies(MarcRecord record)
    {
        if (Named is not null)
        {
            var hasOnly926 = record.First(Named.Tag) is null && record.First(ItemField.Tag) is not null;
            return hasOnly926 ? layoutOf926 : Named;
        }

        foreach (var layout in layouts)
        {
            var hasCopies = layout.Tag == Pieces.Tag ? HasPieces(layout, record) : layout.HasCopiesIn(record);
            if (hasCopies)
            {
                return layout;
            }
        }

        return null;
    }

    /// <summary>The layout of the system that made the record, which decides its id and its staff fields.</summary>
    public ItemLayout? ForRecord(MarcRecord record, ItemLayout? forCopies)
    {
        if (Named is not null || forCopies is { TellsOnlyOfCopies: false })
        {
            return forCopies;
        }

        foreach (var layout in withRecordSignature)
        {
            if (layout.RecordSignature!.Holds(record))
            {
                return layout;
            }
        }

        return forCopies;
    }

    /// <summary>The layout of an electronic copy, which a record may have beside copies of any other layout.</summary>
    public ItemLayout? ForElectronicCopy(MarcRecord record, in Field field)
    {
        foreach (var layout in electronic)
        {
            if (field.HasTag(layout.Tag) && layout.Recognises(record, field))
            {
                return layout;
            }
        }

        return null;
    }

    /// <summary>The number by which the record's own system knows it, if the record has one.</summary>
    public SystemNumber? NumberOf(MarcRecord record, ItemLayout? forCopies)
    {
        if (forCopies?.NumberOf(record) is { } own)
        {
            return own;
        }

        foreach (var layout in withNumberSignature)
        {
            if (layout.NumberSignature!.Holds(record) && layout.NumberOf(record) is { } number)
            {
                return number;
            }
        }

        return null;
    }

    private static bool HasPieces(ItemLayout layout, MarcRecord record) =>
        Pieces.AreListedIn(record) && Pieces.Of(record).Exists(each => layout.Recognises(record, each.Piece));
}
