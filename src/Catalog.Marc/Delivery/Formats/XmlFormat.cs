using System.Buffers;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>
/// A format that builds a tree of elements. Those left without text are dropped, so a crosswalk need not test for each.
/// </summary>
internal abstract class XmlFormat : RecordFormat
{
    private static readonly XNamespace SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    private static readonly XmlWriterSettings Indented =
        new() { OmitXmlDeclaration = true, Indent = true, NewLineChars = "\n" };

    public sealed override void Write(DeliveredRecord record, IBufferWriter<byte> output)
    {
        var root = Build(record);
        Prune(root);
        if (Namespace is not null)
        {
            root.Add(new XAttribute(XNamespace.Xmlns + "xsi", SchemaInstance));
            root.Add(new XAttribute(SchemaInstance + "schemaLocation", $"{Namespace} {SchemaLocation}"));
        }

        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, Indented))
        {
            root.WriteTo(writer);
        }

        Encoding.UTF8.GetBytes(text.Append('\n').ToString(), output);
    }

    protected abstract XElement Build(DeliveredRecord record);

    /// <summary>
    /// Cleans the text in the tree, and removes each element below this one that is left without any.
    /// </summary>
    private static void Prune(XElement element)
    {
        if (element.HasElements)
        {
            var children = element.Elements().ToList();
            children.ForEach(Prune);
            element.ReplaceNodes(children.FindAll(child => !child.IsEmpty));
        }
        else
        {
            element.ReplaceNodes(Wording.Clean(element.Value) is { Length: > 0 } text ? text : null);
        }
    }
}
