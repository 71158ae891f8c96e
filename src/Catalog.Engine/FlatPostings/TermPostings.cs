namespace Catalog.Engine.FlatPostings;

/// <summary>What the file of terms says of one term: where its postings lie, or else its only occurrence.</summary>
internal readonly struct TermPostings
{
    /// <summary>None for a term that occurs once.</summary>
    public int Blocks { get; init; }

    public int DocFrequency { get; init; }

    /// <summary>The offset of its first block.</summary>
    public long Start { get; init; }

    /// <summary>The offset after its skip table.</summary>
    public long End { get; init; }

    public int OnlyDoc { get; init; }

    public int OnlyPosition { get; init; }
}
