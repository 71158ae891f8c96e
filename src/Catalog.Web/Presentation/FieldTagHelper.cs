using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Catalog.Web.Presentation;

/// <summary>A labelled control that shows the page's value of that name. Attributes that are not its own go to the control.</summary>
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
        var control = Control(Type == "password" ? "" : ((CataloguePage)View.ViewData.Model!).Value(Name));
        control.Attributes["name"] = control.Attributes["id"] = Name;
        foreach (var attribute in output.Attributes)
        {
            control.Attributes[attribute.Name] = $"{attribute.Value}";
        }

        (output.TagName, output.TagMode) = ("div", TagMode.StartTagAndEndTag);
        output.Attributes.Clear();
        output.Attributes.Add("class", $"field {Type} field-{Name}");
        output.Content.AppendHtml(Tag("label", Label, ("for", Name)));
        if (Type == "checkbox")
        {
            output.Content.AppendHtml(Tag("input", null, ("type", "hidden"), ("name", Name), ("value", "N")));
        }

        output.Content.AppendHtml(control);
        if (Hint is not null)
        {
            control.Attributes["aria-describedby"] = $"{Name}-hint";
            output.Content.AppendHtml(Tag("small", Hint, ("id", $"{Name}-hint")));
        }
    }

    private static TagBuilder Tag(string name, string? text, params (string Name, string? Value)[] attributes)
    {
        var tag = new TagBuilder(name) { TagRenderMode = text is null ? TagRenderMode.StartTag : TagRenderMode.Normal };
        tag.InnerHtml.Append(text ?? "");
        tag.MergeAttributes(attributes.Where(attribute => attribute.Value is not null).ToDictionary());
        return tag;
    }

    private TagBuilder Control(string value)
    {
        if (Choices is null)
        {
            return Type == "textarea" ? Tag("textarea", value, ("dir", "auto"))
                : Type == "checkbox" ? Tag("input", null, ("type", Type), ("value", "Y"), ("checked", value == "Y" ? "" : null))
                : Tag("input", null, ("type", Type), ("value", value), ("dir", Type is "text" or "search" ? "auto" : null));
        }

        // A stored value that is not among the choices must survive saving the form.
        var list = Tag("select", "");
        foreach (var choice in Choices.Concat(value is "" ? [] : [(value, value)])
            .DistinctBy(choice => choice.Value, StringComparer.OrdinalIgnoreCase))
        {
            list.InnerHtml.AppendHtml(
                Tag("option", choice.Text, ("value", choice.Value),
                    ("selected", choice.Value.Equals(value, StringComparison.OrdinalIgnoreCase) ? "" : null)));
        }

        return list;
    }
}
