namespace Catalog.Marc.Reading;

public sealed record MarcFormat(string Name, string Extension)
{
    public static readonly MarcFormat Iso2709 = new("ISO 2709", ".mrc");
    public static readonly MarcFormat Xml = new("MARCXML", ".xml");
    public static readonly MarcFormat Json = new("MARC-in-JSON", ".json");
    public static readonly MarcFormat MarcEdit = new("MarcEdit text", ".mrk");
    public static readonly MarcFormat Aleph = new("Aleph sequential", ".seq");
    public static readonly MarcFormat Symphony = new("Symphony flat", ".flat");
}
