namespace Catalog.Web.Tests.Sru;

/// <summary>Numbers of info:srw/diagnostic/1. They are written out again here to check the program's own.</summary>
public enum Diagnostic
{
    UnsupportedOperation = 4,
    UnsupportedVersion = 5,
    UnsupportedParameterValue = 6,
    MissingParameter = 7,
    UnsupportedParameter = 8,
    QuerySyntaxError = 10,
    UnsupportedIndex = 16,
    UnsupportedRelation = 19,
    TermInInvalidFormat = 36,
    ValidPartialResults = 59,
    FirstRecordOutOfRange = 61,
    UnknownSchema = 66,
    UnsupportedRecordPacking = 71,
    XPathUnsupported = 72,
    TooManySortKeys = 84,
    UnsupportedCase = 91,
    UnsupportedMissingValueAction = 92,
    ResponsePositionOutOfRange = 120,
    TooManyTermsRequested = 121,
}
