using static Testing.Records;

namespace Z3950.Server.Tests.Protocol;

/// <summary>A fixture of four books, for tests that change nothing.</summary>
public sealed class SmallTarget : IDisposable
{
    internal TestTarget Target { get; } = new(
        Book("waves", Fixed("1990"), "245 00 $aWaves and tides", "926 __ $aMAIN$bSTACKS$cGC301$dBOOK$f1"),
        Book("bays", Fixed("2001"), "100 1_ $aRivers, Ann", "245 00 $aBays and tides"),
        Book("cafe", "245 00 $aCafé"),
        Book("long", "245 00 $aLong", $"500 __ $a{new string('x', 3000)}"));

    public void Dispose() => Target.Dispose();
}
