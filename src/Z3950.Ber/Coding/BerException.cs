namespace Z3950.Ber.Coding;

/// <summary>The bytes are no request, or one past a limit. The message is fit to send to the client.</summary>
public sealed class BerException(string message) : Exception(message);
