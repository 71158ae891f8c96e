namespace Catalog.Index.Queries;

/// <summary>Wildcards within a word. They are Unicode noncharacters, so no real text is mistaken for one.</summary>
public static class Mask
{
    public const char AnyRun = '\uFDD0';
    public const char One = '\uFDD1';
    public const char OneOrNone = '\uFDD2';

    internal static bool Is(char character) => character is AnyRun or One or OneOrNone;
}
