namespace Z3950.Ber.Messages;

/// <summary>The context-specific tags of Z39.50's ASN.1, grouped by the type that holds them.</summary>
internal static class Tags
{
    // Members that have the same tag wherever they occur.
    public const int ReferenceId = 2;
    public const int ResultSetId = 31;
    public const int AttributeList = 44;
    public const int AttributesPlusTerm = 102;
    public const int ElementSetName = 103;
    public const int PreferredRecordSyntax = 104;
    public const int DatabaseName = 105;
    public const int OtherInformation = 201;
    public const int AdditionalSearchInformation = 203;

    /// <summary>The messages, or protocol data units.</summary>
    public static class Pdu
    {
        public const int InitRequest = 20;
        public const int InitResponse = 21;
        public const int SearchRequest = 22;
        public const int SearchResponse = 23;
        public const int PresentRequest = 24;
        public const int PresentResponse = 25;
        public const int DeleteRequest = 26;
        public const int DeleteResponse = 27;
        public const int TriggerResourceControlRequest = 32;
        public const int ScanRequest = 35;
        public const int ScanResponse = 36;
        public const int SortRequest = 43;
        public const int SortResponse = 44;
        public const int ExtendedServicesRequest = 46;
        public const int ExtendedServicesResponse = 47;
        public const int Close = 48;
    }

    /// <summary>The ways in which an EXTERNAL holds its content (X.690 8.18).</summary>
    public static class External
    {
        public const int SingleAsn1Type = 0;
        public const int OctetAligned = 1;
    }

    public static class Init
    {
        public const int ProtocolVersion = 3;
        public const int Options = 4;
        public const int PreferredMessageSize = 5;
        public const int ExceptionalRecordSize = 6;
        public const int IdAuthentication = 7;
        public const int UserInformationField = 11;
        public const int Result = 12;
        public const int ImplementationId = 110;
        public const int ImplementationName = 111;
        public const int ImplementationVersion = 112;
    }

    public static class IdPass
    {
        public const int UserId = 1;
        public const int Password = 2;
    }

    /// <summary>One unit of OtherInformation.</summary>
    public static class Information
    {
        public const int Category = 1;
        public const int Characters = 2;
        public const int ExternallyDefined = 4;

        /// <summary>Within <see cref="Category"/>.</summary>
        public const int CategoryType = 1;

        /// <inheritdoc cref="CategoryType"/>
        public const int CategoryValue = 2;
    }

    /// <summary>One field of YAZ's FacetList.</summary>
    public static class Facet
    {
        public const int Attributes = 1;
        public const int Terms = 2;
    }

    /// <summary>
    /// Character set and language negotiation. A proposal and its response number their members alike.
    /// </summary>
    public static class Negotiation
    {
        public const int Proposal = 1;
        public const int Response = 2;

        public const int CharacterSets = 1;
        public const int Languages = 2;
        public const int RecordsInSelectedCharacterSets = 3;
    }

    public static class CharacterSet
    {
        public const int Iso10646 = 2;
        public const int Private = 3;
        public const int None = 4;

        /// <summary>Within <see cref="Iso10646"/>.</summary>
        public const int EncodingLevel = 2;

        /// <summary>Within <see cref="Private"/>.</summary>
        public const int ExternallySpecified = 2;
    }

    public static class DiagnosticFormat
    {
        public const int Diagnostic = 1;
        public const int DefaultDiagnosticRecord = 1;
    }

    public static class Search
    {
        public const int SmallSetUpperBound = 13;
        public const int LargeSetLowerBound = 14;
        public const int MediumSetPresentNumber = 15;
        public const int ReplaceIndicator = 16;
        public const int ResultSetName = 17;
        public const int DatabaseNames = 18;
        public const int Query = 21;
        public const int SmallSetElementSetNames = 100;
        public const int MediumSetElementSetNames = 101;
    }

    public static class SearchResponse
    {
        public const int SearchStatus = 22;
        public const int ResultCount = 23;
        public const int ResultSetStatus = 26;
    }

    public static class Query
    {
        public const int Type1 = 1;
        public const int Type101 = 101;
        public const int Type104 = 104;
    }

    public static class Rpn
    {
        public const int Operand = 0;
        public const int Operator = 46;
        public const int ResultSetPlusAttributes = 214;
    }

    public static class Attribute
    {
        public const int Set = 1;
        public const int Type = 120;
        public const int NumericValue = 121;
        public const int ComplexValue = 224;

        /// <summary>Within <see cref="ComplexValue"/>.</summary>
        public const int List = 1;

        /// <summary>A member of <see cref="List"/> that is no number.</summary>
        public const int String = 1;
    }

    public static class Proximity
    {
        public const int Exclusion = 1;
        public const int Distance = 2;
        public const int Ordered = 3;
        public const int RelationType = 4;
        public const int UnitCode = 5;

        /// <summary>A <see cref="UnitCode"/> that is not private.</summary>
        public const int KnownUnit = 1;
    }

    public static class Term
    {
        public const int General = 45;
        public const int Numeric = 215;
        public const int CharacterString = 216;
        public const int Oid = 217;
        public const int DateTime = 218;
        public const int External = 219;
        public const int IntegerAndUnit = 220;
        public const int Null = 221;
    }

    /// <summary>A member of MultipleSearchTerms-2.</summary>
    public static class EndPoint
    {
        public const int Term = 1;
        public const int IsIncluded = 2;
    }

    public static class Present
    {
        public const int SimpleComposition = 19;
        public const int NumberOfRecordsRequested = 29;
        public const int ResultSetStartPoint = 30;
        public const int ComplexComposition = 209;
        public const int AdditionalRanges = 212;
    }

    public static class Range
    {
        public const int StartingPosition = 1;
        public const int NumberOfRecords = 2;
    }

    public static class ElementSetNames
    {
        public const int Generic = 0;
    }

    public static class CompSpec
    {
        public const int SelectAlternativeSyntax = 1;
        public const int Generic = 2;
        public const int DatabaseSpecific = 3;
        public const int RecordSyntaxes = 4;

        // Within each member of DatabaseSpecific.
        public const int Database = 1;
        public const int Specification = 2;
    }

    public static class Specification
    {
        public const int SchemaOid = 1;
        public const int ElementSpec = 2;
        public const int SchemaUri = 300;

        // Within ElementSpec.
        public const int ElementSetName = 1;
        public const int ExternalSpec = 2;
    }

    /// <summary>What Search and Present responses share.</summary>
    public static class Retrieval
    {
        public const int NumberOfRecordsReturned = 24;
        public const int NextResultSetPosition = 25;
        public const int PresentStatus = 27;
        public const int ResponseRecords = 28;
        public const int NonSurrogateDiagnostic = 130;
    }

    public static class NamePlusRecord
    {
        public const int Name = 0;
        public const int Record = 1;

        // Within Record.
        public const int RetrievalRecord = 1;
        public const int SurrogateDiagnostic = 2;
    }

    public static class Scan
    {
        public const int DatabaseNames = 3;
        public const int StepSize = 5;
        public const int NumberOfTermsRequested = 6;
        public const int PreferredPositionInResponse = 7;
    }

    public static class ScanResponse
    {
        public const int StepSize = 3;
        public const int ScanStatus = 4;
        public const int NumberOfEntriesReturned = 5;
        public const int PositionOfTerm = 6;
        public const int ListEntries = 7;

        // Within ListEntries.
        public const int Entries = 1;
        public const int NonSurrogateDiagnostics = 2;
    }

    public static class ScanEntry
    {
        public const int TermInfo = 1;

        // Within TermInfo.
        public const int DisplayTerm = 0;
        public const int GlobalOccurrences = 2;
    }

    public static class Sort
    {
        public const int InputResultSetNames = 3;
        public const int SortedResultSetName = 4;
        public const int SortSequence = 5;
    }

    public static class SortKeySpec
    {
        public const int GenericElement = 1;
        public const int MissingValueAction = 3;
    }

    public static class SortKey
    {
        public const int SortField = 0;
        public const int ElementSpec = 1;
        public const int SortAttributes = 2;
    }

    public static class SortResponse
    {
        public const int SortStatus = 3;
        public const int ResultSetStatus = 4;
        public const int Diagnostics = 5;
        public const int ResultCount = 6;
    }

    public static class Delete
    {
        public const int Function = 32;
    }

    public static class DeleteResponse
    {
        public const int OperationStatus = 0;
        public const int ListStatuses = 1;
        public const int SetStatus = 33;
    }

    public static class Close
    {
        public const int DiagnosticInformation = 3;
        public const int Reason = 211;
    }

    public static class Opac
    {
        public const int BibliographicRecord = 1;
        public const int HoldingsData = 2;

        /// <summary>A member of <see cref="HoldingsData"/> that is no MARC record.</summary>
        public const int HoldingsAndCirculation = 2;
    }

    public static class Holding
    {
        public const int NucCode = 8;
        public const int LocalLocation = 9;
        public const int ShelvingLocation = 10;
        public const int CallNumber = 11;
        public const int CopyNumber = 13;
        public const int PublicNote = 14;
        public const int EnumerationAndChronology = 17;
        public const int CirculationData = 19;
    }

    public static class Circulation
    {
        public const int AvailableNow = 1;
        public const int AvailabilityDate = 2;
        public const int AvailableThrough = 3;
        public const int Restrictions = 4;
        public const int ItemId = 5;
        public const int Renewable = 6;
        public const int OnHold = 7;
        public const int EnumerationAndChronology = 8;
        public const int TemporaryLocation = 10;
    }
}
