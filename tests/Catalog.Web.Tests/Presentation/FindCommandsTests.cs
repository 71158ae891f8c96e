using Catalog.Web.Presentation;

namespace Catalog.Web.Tests.Presentation;

public class FindCommandsTests
{
    [Theory]
    [InlineData("pride and prejudice", @"wti~=(pride \and prejudice)")]
    [InlineData("to be or not", @"wti~=(to be \or \not)")]
    [InlineData("“war and pea*”", "wti~=(\"war and pea*\")")]
    [InlineData("e=mc2", @"wti~=(e\=mc2)")]
    [InlineData("- &", null)]
    public void Typed_words_become_a_command_for_all_of_them(string typed, string? command) =>
        Assert.Equal(command, FindCommands.OfWords("wti", typed));
}
