using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Catalog.Web.Presentation;

/// <summary>
/// The tag &lt;field&gt;: a labelled control that shows the page's value of that name. Attributes that are not its own
/// go to the control.
/// </summary>
[HtmlTargetElement("field", TagStructure = TagStructure.WithoutEndTag)]
public sealed class FieldTagHelper : TagHelper
{
    public string Name { get; set; } = "";

    public string Label { get; set; } = "";

    public string? Hint { get; set; }

    /// <summary>An input's type, or "textarea". A checkbox stands for Y and N.</summary>
    public string Type { get; set; } = "text";

    /// <summary>With these it is a list to choose from.</summary>
    public IEnumerable<(string Value, string Text)>? Choices { get; set; }

    [ViewContext, HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var page = (CataloguePage)View.ViewData.Model!;
        var control = Control(Type == "password" ? "" : page.FieldValue(Name));
        control.Attributes["id"] = Name;
        control.Attributes["name"] = Name;
        foreach (var attribute in output.Attributes)
        {
            control.Attributes[attribute.Name] = $"{attribute.Value}";
        }

        output.TagName = "div";
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Attributes.Clear();
        output.Attributes.Add("class", $"field {Type} field-{Name}");
        output.Content.AppendHtml(Element("label", Label, "for", Name));
        if (Type == "checkbox")
        {
            // A browser sends nothing for a box that is not ticked, so this says N for it.
            var unticked = Input("hidden", "N");
            unticked.Attributes["name"] = Name;
            output.Content.AppendHtml(unticked);
        }

        output.Content.AppendHtml(control);
        if (Hint is not null)
        {
            var hintId = $"{Name}-hint";
            control.Attributes["aria-describedby"] = hintId;
            output.Content.AppendHtml(Element("small", Hint, "id", hintId));
        }
    }

    /// <summary>An element with text and one attribute.</summary>
    private static TagBuilder Element(string name, string text, string attribute, string value)
    {
        var element = new TagBuilder(name);
        element.Attributes[attribute] = value;
        element.InnerHtml.Append(text);
        return element;
    }

    private static TagBuilder Input(string type, string value)
    {
        var input = new TagBuilder("input") { TagRenderMode = TagRenderMode.StartTag };
        input.Attributes["type"] = type;
        input.Attributes["value"] = value;
        return input;
    }

    private static TagBuilder Checkbox(bool isTicked)
    {
        var box = Input("checkbox", "Y");
        if (isTicked)
        {
            box.Attributes["checked"] = "";
        }

        return box;
    }

    private static TagBuilder Select(IEnumerable<(string Value, string Text)> choices, string value)
    {
        // A stored value that is not among the choices must survive saving the form.
        var offered = value is "" ? choices : choices.Append((Value: value, Text: value));
        var list = new TagBuilder("select");
        foreach (var choice in offered.DistinctBy(choice => choice.Value, StringComparer.OrdinalIgnoreCase))
        {
            var option = Element("option", choice.Text, "value", choice.Value);
            if (choice.Value.Equals(value, StringComparison.OrdinalIgnoreCase))
            {
                option.Attributes["selected"] = "";
            }

            list.InnerHtml.AppendHtml(option);
        }

        return list;
    }

    private TagBuilder Control(string value)
    {
        if (Choices is not null)
        {
            return Select(Choices, value);
        }

        if (Type == "textarea")
        {
            return Element("textarea", value, "dir", "auto");
        }

        if (Type == "checkbox")
        {
            return Checkbox(isTicked: value == "Y");
        }

        var input = Input(Type, value);
        if (Type is "text" or "search")
        {
            input.Attributes["dir"] = "auto";
        }

        return input;
    }
}
