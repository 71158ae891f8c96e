namespace Catalog.Web.Sru;

/// <summary>The numbers of info:srw/diagnostic/1 that are not about CQL.</summary>
internal enum SruFault
{
    UnsupportedOperation = 4,
    UnsupportedVersion = 5,
    UnsupportedValue = 6,
    MissingParameter = 7,
    UnsupportedParameter = 8,
    MaskedWordTooShort = 29,
    UnsupportedProximity = 44,
    CannotProcessQuery = 47,
    UnpredictablePartialResults = 58,
    ValidPartialResults = 59,
    StartOutOfRange = 61,
    RecordGone = 65,
    UnknownSchema = 66,
    RecordNotInSchema = 67,
    UnsupportedPacking = 71,
    XPathUnsupported = 72,
    PositionOutOfRange = 120,
    TooManyTerms = 121,
    UnknownDatabase = 235,
    DeniedDatabase = 236,
}
