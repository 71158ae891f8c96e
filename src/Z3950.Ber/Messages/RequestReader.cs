using Z3950.Ber.Coding;

namespace Z3950.Ber.Messages;

/// <summary>Reads requests. Members that we do not know are passed over.</summary>
internal static class RequestReader
{
    /// <summary>The delete function that names no sets.</summary>
    private const int DeleteAll = 1;

    /// <exception cref="BerException">The message is no request that we serve.</exception>
    public static Request Read(byte[] message, BerLimits limits)
    {
        var pdu = BerReader.Read(message, limits);
        Request request = pdu.Tag.Choice switch
        {
            Tags.Pdu.InitRequest => InitReader.Read(pdu),
            Tags.Pdu.SearchRequest => ReadSearch(pdu),
            Tags.Pdu.PresentRequest => ReadPresent(pdu),
            Tags.Pdu.DeleteRequest => ReadDelete(pdu),
            Tags.Pdu.TriggerResourceControlRequest => new TriggerRequest(),
            Tags.Pdu.ScanRequest => ReadScan(pdu),
            Tags.Pdu.SortRequest => ReadSort(pdu),
            Tags.Pdu.ExtendedServicesRequest => TaskReader.Read(pdu, limits),
            Tags.Pdu.Close => new CloseRequest((CloseReason)pdu[Tags.Close.Reason].Integer()),
            _ => throw new BerException($"The message {pdu.Tag} is no request that this server takes."),
        };

        var referenceId = pdu.Find(Tags.ReferenceId)?.Bytes();
        return referenceId is null ? request : request with { ReferenceId = referenceId };
    }

    private static List<string> ReadNames(BerValue list) => list.Members(name => name.Text());

    private static SearchRequest ReadSearch(BerValue pdu)
    {
        var resultSetName = pdu[Tags.Search.ResultSetName].Text();
        var replace = pdu[Tags.Search.ReplaceIndicator].Boolean();
        var databases = ReadNames(pdu[Tags.Search.DatabaseNames]);
        var query = QueryReader.Read(pdu[Tags.Search.Query].Inner);
        return new SearchRequest(resultSetName, replace, databases, query)
        {
            SmallSetUpperBound = pdu[Tags.Search.SmallSetUpperBound].Integer(),
            LargeSetLowerBound = pdu[Tags.Search.LargeSetLowerBound].Integer(),
            MediumSetPresentNumber = pdu[Tags.Search.MediumSetPresentNumber].Integer(),
            SmallSetElements = ReadElementSetNames(pdu.Find(Tags.Search.SmallSetElementSetNames)),
            MediumSetElements = ReadElementSetNames(pdu.Find(Tags.Search.MediumSetElementSetNames)),
            Syntax = pdu.Find(Tags.PreferredRecordSyntax)?.Oid(),
            Facets = FacetCoding.Read(pdu),
        };
    }

    private static PresentRequest ReadPresent(BerValue pdu)
    {
        var resultSetName = pdu[Tags.ResultSetId].Text();
        var mainRange = new RecordRange(
            pdu[Tags.Present.ResultSetStartPoint].Integer(),
            pdu[Tags.Present.NumberOfRecordsRequested].Integer());
        var additionalRanges = pdu.Find(Tags.Present.AdditionalRanges)?.Members(ReadRange) ?? [];
        var composition = pdu.Find(Tags.Present.ComplexComposition) is { } compSpec
            ? ReadCompSpec(compSpec)
            : ReadElementSetNames(pdu.Find(Tags.Present.SimpleComposition));
        var syntax = pdu.Find(Tags.PreferredRecordSyntax)?.Oid();
        return new PresentRequest(resultSetName, [mainRange, .. additionalRanges], composition, syntax);
    }

    private static RecordRange ReadRange(BerValue range) =>
        new(range[Tags.Range.StartingPosition].Integer(), range[Tags.Range.NumberOfRecords].Integer());

    private static Composition ReadElementSetNames(BerValue? member)
    {
        if (member?.Inner is not { } names)
        {
            return Composition.Default;
        }

        if (names.Tag.Choice == Tags.ElementSetNames.Generic)
        {
            return new Composition(new Specification(names.Text()), ByDatabase: [], Syntaxes: []);
        }

        return new Composition(new Specification(), names.Members(ReadDatabaseElementSet), Syntaxes: []);
    }

    private static (string, Specification) ReadDatabaseElementSet(BerValue pair) =>
        (pair[Tags.DatabaseName].Text(), new Specification(pair[Tags.ElementSetName].Text()));

    private static Composition ReadCompSpec(BerValue compSpec)
    {
        var generic = compSpec.Find(Tags.CompSpec.Generic);
        return new Composition(
            generic is null ? new Specification() : ReadSpecification(generic.Value),
            ByDatabase: compSpec.Find(Tags.CompSpec.DatabaseSpecific)?.Members(ReadDatabaseSpecification) ?? [],
            Syntaxes: compSpec.Find(Tags.CompSpec.RecordSyntaxes)?.Members(syntax => syntax.Oid()) ?? [],
            AllowsOtherSyntax: compSpec[Tags.CompSpec.SelectAlternativeSyntax].Boolean());
    }

    private static (string, Specification) ReadDatabaseSpecification(BerValue pair) =>
        (pair[Tags.CompSpec.Database].Text(), ReadSpecification(pair[Tags.CompSpec.Specification]));

    private static Specification ReadSpecification(BerValue specification)
    {
        var elements = specification.Find(Tags.Specification.ElementSpec);
        var elementSetName = elements?.Find(Tags.Specification.ElementSetName)?.Text();
        var schema = specification.Find(Tags.Specification.SchemaUri)?.Text()
            ?? specification.Find(Tags.Specification.SchemaOid)?.Oid().ToString();
        var isExternal = elements?.Find(Tags.Specification.ExternalSpec) is not null;
        return new Specification(elementSetName, schema, isExternal);
    }

    private static DeleteRequest ReadDelete(BerValue pdu)
    {
        if (pdu[Tags.Delete.Function].Integer() == DeleteAll)
        {
            return new DeleteRequest(Names: null);
        }

        var list = pdu.Find(Tag.Sequence);
        return new DeleteRequest(list is null ? [] : ReadNames(list.Value));
    }

    private static ScanRequest ReadScan(BerValue pdu) => new(
        Databases: ReadNames(pdu[Tags.Scan.DatabaseNames]),
        AttributeSet: pdu.Find(Tag.Oid)?.Oid(),
        Start: QueryReader.ReadTermOperand(pdu[Tags.AttributesPlusTerm]),
        StepSize: pdu.Find(Tags.Scan.StepSize)?.Integer(),
        Count: pdu[Tags.Scan.NumberOfTermsRequested].Integer(),
        Position: pdu.Find(Tags.Scan.PreferredPositionInResponse)?.Integer());

    private static SortRequest ReadSort(BerValue pdu) => new(
        Inputs: ReadNames(pdu[Tags.Sort.InputResultSetNames]),
        Output: pdu[Tags.Sort.SortedResultSetName].Text(),
        Keys: pdu[Tags.Sort.SortSequence].Members(ReadSortKeySpec));

    private static SortKeySpec ReadSortKeySpec(BerValue spec)
    {
        string? field = null;
        Oid? attributeSet = null;
        List<AttributeElement>? attributes = null;

        // The element and the relation share a tag, so the members are taken by position.
        var element = spec.At(0);
        if (element.Tag.Choice == Tags.SortKeySpec.GenericElement)
        {
            var key = element.Inner;
            switch (key.Tag.Choice)
            {
                case Tags.SortKey.SortField:
                    field = key.Text();
                    break;
                case Tags.SortKey.ElementSpec:
                    field = ReadSpecification(key).ElementSetName ?? "";
                    break;
                case Tags.SortKey.SortAttributes:
                    attributeSet = key[Tag.Oid].Oid();
                    attributes = key[Tags.AttributeList].Members(QueryReader.ReadAttribute);
                    break;
            }
        }

        var relation = spec.At(1).Integer();
        var caseSensitivity = spec.At(2).Integer();

        // MissingValueAction is numbered as the alternatives of this CHOICE are.
        var missingValue = (MissingValueAction?)spec.Find(Tags.SortKeySpec.MissingValueAction)?.Inner.Tag.Choice;
        return new SortKeySpec(
            field, attributeSet, attributes, relation, caseSensitivity, missingValue ?? MissingValueAction.Null);
    }
}
