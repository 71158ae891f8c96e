namespace Catalog.Engine.Inversion;

/// <summary>How the texts of a Lucene field become terms.</summary>
internal enum FieldKind
{
    /// <summary>Each text is one term.</summary>
    Keys,

    /// <summary>Texts are split at their spaces.</summary>
    Words,

    /// <summary>Texts are split at their spaces, and each word's position is kept.</summary>
    WordsWithPositions,
}
