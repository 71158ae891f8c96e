using System.Globalization;

namespace Catalog.Web.Sru;

/// <summary>What a request's parameters mean: its version and operation, and whether they are supported.</summary>
internal sealed class SruRequest
{
    public const string LatestVersion = "2.0";

    private static readonly string[] Versions = ["1.1", "1.2", LatestVersion];

    private static readonly string[] CommonParameters =
        ["operation", "version", "stylesheet", "recordPacking", "recordXMLEscaping", "httpAccept", "renderedBy"];

    private static readonly string[] FacetParameters = [SruFacets.Limit, SruFacets.Start, SruFacets.Sort];

    private static readonly Dictionary<SruOperation, string[]> SupportedParameters = new()
    {
        [SruOperation.Explain] = CommonParameters,
        [SruOperation.SearchRetrieve] =
        [
            .. CommonParameters,
            "query", "queryType", "startRecord", "maximumRecords", "recordSchema", "sortKeys", "resultSetTTL",
        ],
        [SruOperation.Scan] = [.. CommonParameters, "scanClause", "responsePosition", "maximumTerms"],
    };

    private readonly SruParameters parameters;

    /// <summary>What the parameter "operation" names. Null if it is absent, or names none of ours.</summary>
    private readonly SruOperation? namedOperation;

    public SruRequest(SruParameters parameters)
    {
        this.parameters = parameters;
        namedOperation = ParseOperation(this["operation"]);
        Operation = namedOperation ?? ImpliedOperation();
        Version = ChooseVersion();
    }

    /// <summary>The version to answer in.</summary>
    public string Version { get; }

    public SruOperation Operation { get; }

    /// <inheritdoc cref="SruParameters.SoapNamespace"/>
    public string? SoapNamespace => parameters.SoapNamespace;

    /// <summary>Records go as escaped text, not as elements.</summary>
    public bool EscapesRecords => (this["recordXMLEscaping"] ?? this["recordPacking"]) == "string";

    /// <summary>A parameter's value. Null for one that is absent or blank, as a form sends its empty boxes.</summary>
    public string? this[string name] =>
        parameters.Values.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    /// <exception cref="SruException">The version, the operation or a parameter is not supported.</exception>
    public void Check()
    {
        if (this["version"] is { } version && version != Version)
        {
            throw new SruException(
                SruFault.UnsupportedVersion, $"The versions are {string.Join(", ", Versions)}.", LatestVersion);
        }

        if (this["operation"] is { } operation && namedOperation is null)
        {
            throw new SruException(
                SruFault.UnsupportedOperation, "The operations are searchRetrieve, scan and explain.", operation);
        }

        if (parameters.Contradicted is { } twice)
        {
            throw new SruException(SruFault.UnsupportedValue, $"{twice} is given twice, with different values.", twice);
        }

        var hasFacets = Operation == SruOperation.SearchRetrieve && Version == LatestVersion;
        var supported = SupportedParameters[Operation].Concat(hasFacets ? FacetParameters : []);
        foreach (var (name, value) in parameters.Values)
        {
            if (value.Length > 0 && !supported.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw Unsupported(name);
            }
        }

        CheckChoice("recordPacking", SruFault.UnsupportedPacking, "xml", "string", "packed", "unpacked");
        CheckChoice("recordXMLEscaping", SruFault.UnsupportedPacking, "xml", "string");
        CheckChoice("queryType", SruFault.UnsupportedValue, "cql", "searchTerms");
        CheckChoice("renderedBy", SruFault.UnsupportedValue, "client");
    }

    public string Required(string name) => this[name] ?? throw Missing(name);

    /// <summary>A parameter that is a whole number. One that is too large for an int counts as the largest.</summary>
    /// <param name="absent">The value when it is not given.</param>
    public int Number(string name, int absent, int least)
    {
        if (this[name] is not { } text)
        {
            return absent;
        }

        var isNumber = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < least)
        {
            var bound = least < 0 ? "" : $", {least} or more";
            throw new SruException(SruFault.UnsupportedValue, $"{name} must be a whole number{bound}.", name);
        }

        return (int)Math.Min(number, int.MaxValue);
    }

    private static SruOperation? ParseOperation(string? name) => name?.ToLowerInvariant() switch
    {
        "explain" => SruOperation.Explain,
        "searchretrieve" => SruOperation.SearchRetrieve,
        "scan" => SruOperation.Scan,
        _ => null,
    };

    private static SruException Missing(string name) =>
        new(SruFault.MissingParameter, $"The parameter {name} is needed.", name);

    /// <summary>The operation of a request that names none of ours. SRU 2.0 tells it by the parameters.</summary>
    private SruOperation ImpliedOperation()
    {
        if (this["operation"] is not null)
        {
            // An unknown operation is refused in an explain response.
            return SruOperation.Explain;
        }

        if (parameters.Values.ContainsKey("query") || this["queryType"] is not null)
        {
            return SruOperation.SearchRetrieve;
        }

        return parameters.Values.ContainsKey("scanClause") ? SruOperation.Scan : SruOperation.Explain;
    }

    private string ChooseVersion()
    {
        if (this["version"] is { } asked && Versions.Contains(asked))
        {
            return asked;
        }

        // Only 1.x has the parameter "operation".
        return this["operation"] is null ? LatestVersion : "1.2";
    }

    /// <summary>The refusal of a parameter that the operation does not take.</summary>
    private SruException Unsupported(string name)
    {
        if (name.Equals("recordXPath", StringComparison.OrdinalIgnoreCase))
        {
            return new SruException(SruFault.XPathUnsupported, "XPath retrieval is not supported.", name);
        }

        if (Operation == SruOperation.SearchRetrieve && FacetParameters.Contains(name))
        {
            return new SruException(SruFault.UnsupportedParameter, $"{name} needs version {LatestVersion}.", name);
        }

        // A search whose query was forgotten looks like an explain request with a search's parameters.
        var isExplainByDefault = Operation == SruOperation.Explain && namedOperation is null;
        if (isExplainByDefault && SupportedParameters[SruOperation.SearchRetrieve].Contains(name))
        {
            return Missing("query");
        }

        return new SruException(SruFault.UnsupportedParameter, $"The parameter {name} is not supported here.", name);
    }

    private void CheckChoice(string name, SruFault fault, params string[] choices)
    {
        if (this[name] is { } value && !choices.Contains(value))
        {
            var details = fault == SruFault.UnsupportedValue ? name : value;
            throw new SruException(fault, $"{name} may be {string.Join(" or ", choices)}.", details);
        }
    }
}
