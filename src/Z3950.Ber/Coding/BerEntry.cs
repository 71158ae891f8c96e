namespace Z3950.Ber.Coding;

/// <summary>A row in the table of a message's values. The rows of a value's members follow its own.</summary>
/// <param name="Start">Where its content begins in the message.</param>
/// <param name="Length">The bytes of its content.</param>
/// <param name="NextRow">The first row that belongs neither to it nor to a member.</param>
internal readonly record struct BerEntry(Tag Tag, bool IsConstructed, int Start, int Length, int NextRow);
