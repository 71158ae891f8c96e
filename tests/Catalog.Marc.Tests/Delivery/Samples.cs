using System.Buffers;
using System.Text;
using System.Xml.Linq;
using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Tests.Delivery;

internal static class Samples
{
    public static DeliveredRecord River { get; } = Deliver(
        Records.Fixed("1883"),
        "020 __ $a0306406152 (pbk.)",
        "100 1_ $aTwain, Mark,$d1835-1910,$eauthor.",
        "245 14 $aThe river :$ba <memoir> /$cby Mark Twain.",
        "250 __ $a2nd ed.",
        "260 __ $aBoston :$bOsgood,$c1883.",
        "300 __ $a624 p. ;$c24 cm.",
        "490 0_ $aAmerican rivers ;$v3",
        "500 __ $aIncludes index.",
        "650 _0 $aRivers$zMississippi$vAnecdotes.",
        "700 1_ $aKemble, E. W.",
        "856 40 $uhttps://example.org/river?a=[1]$zFull text",
        "856 40 $ujavascript:alert(1)",
        "852 __ $bUABARD$cON_SHELF$hQP 1",
        "866 __ $av.1-v.5",
        "868 __ $av.1/5",
        "926 __ $aQEII$bCHECKEDOUT$cF353 .C6$dBOOK$e17/7/2007$f1$p31$lSTACKS",
        "926 __ $aQEII$bSTACKS$cF353 .C6$dBOOK$f2");

    public static DeliveredRecord Deliver(params string[] lines) => Deliver(Records.Book("b1", lines));

    public static DeliveredRecord Deliver(MarcRecord record, HoldingsTags? tags = null)
    {
        var prepared = new RecordPreparer(new ItemSettings()).Prepare(record);
        Field[] holdings = [.. prepared.Items.Select(ItemField.Of), .. prepared.Serials];
        return new DeliveredRecord(prepared.Public, holdings, tags ?? HoldingsTags.Default);
    }

    public static string Text(this RecordFormat format, DeliveredRecord record)
    {
        var output = new ArrayBufferWriter<byte>();
        format.Write(record, output);
        return Encoding.UTF8.GetString(output.WrittenSpan);
    }

    /// <summary>Each element of an XML format that has text, as "parent/child=text", without the root.</summary>
    public static HashSet<string> Leaves(this RecordFormat format, DeliveredRecord record)
    {
        var leaves = XElement.Parse(format.Text(record)).Descendants().Where(element => !element.HasElements);
        return [.. leaves.Select(leaf => $"{PathOf(leaf)}={leaf.Value}")];
    }

    private static string PathOf(XElement leaf) =>
        string.Join('/', leaf.AncestorsAndSelf().Reverse().Skip(1).Select(element => element.Name.LocalName));
}
