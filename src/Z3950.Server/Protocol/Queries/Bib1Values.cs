namespace Z3950.Server.Protocol.Queries;

// The Bib-1 attribute types, and the values of each that we support, by their numbers in the standard.

internal enum Bib1Type
{
    Use = 1,
    Relation = 2,
    Position = 3,
    Structure = 4,
    Truncation = 5,
    Completeness = 6,
}

internal enum Bib1Relation
{
    Absent = 0,
    Less = 1,
    LessOrEqual = 2,
    Equal = 3,
    GreaterOrEqual = 4,
    Greater = 5,
    NotEqual = 6,

    /// <summary>Searched as equal, and the hits are ranked. With free-form text, it is the forgiving search.</summary>
    Relevance = 102,
    AlwaysMatches = 103,
    Within = 104,
}

internal enum Bib1Position
{
    Absent = 0,
    FirstInField = 1,
    Any = 3,
}

internal enum Bib1Structure
{
    Absent = 0,
    Phrase = 1,
    Word = 2,
    Key = 3,
    Year = 4,
    NormalizedDate = 5,
    WordList = 6,
    Date = 100,
    NormalizedName = 101,
    Name = 102,
    Urx = 104,
    FreeFormText = 105,
    DocumentText = 106,
    LocalNumber = 107,
    String = 108,
    NumericString = 109,
}

internal enum Bib1Truncation
{
    Absent = 0,
    Right = 1,
    Left = 2,
    Both = 3,
    None = 100,

    /// <summary># stands for any run of characters.</summary>
    Hash = 101,

    /// <summary>Z39.58: ? is any run of characters, ?n up to n, and # exactly one.</summary>
    Z3958 = 104,
}

internal enum Bib1Completeness
{
    Absent = 0,
    IncompleteSubfield = 1,
    CompleteField = 3,
}
