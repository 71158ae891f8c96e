using System.Net;
using System.Net.Sockets;
using Polly;
using Polly.Retry;
using Serilog;

namespace Catalog.Services.Sources.Oai;

/// <summary>
/// Gets replies from one provider over HTTP, one at a time and within the limits of size and time. It tries again
/// after a passing fault, and waits when it is asked to.
/// </summary>
internal sealed class ProviderConnection : IDisposable
{
    /// <summary>If a provider asks for a longer wait, the pull ends, and a later one goes on.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan ShortestWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TimeToConnect = TimeSpan.FromSeconds(20);

    private const int RetriesAfterFault = 3;
    private const int RetriesWhenAsked = 10;
    private const int MostRedirections = 5;

    // Firewalls cut a connection that is silent while the provider works on a page.
    private const int KeepAliveSeconds = 45;

    private readonly string key;
    private readonly ProviderAddress address;
    private readonly SourceSettings settings;
    private readonly HttpClient http;
    private readonly ResiliencePipeline retries;

    /// <summary>Each reply passes through this, so a long list takes no more memory than its largest page.</summary>
    private readonly MemoryStream body = new();

    /// <param name="key">The source's section of the settings, such as Sources:koha.</param>
    /// <param name="clock">Times the waits between tries.</param>
    public ProviderConnection(string key, ProviderAddress address, SourceSettings settings, TimeProvider clock)
    {
        this.key = key;
        this.address = address;
        this.settings = settings;

        // The platform's own redirection would drop the sign-in, and pass the extra headers on to any host.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            ConnectCallback = ConnectAsync,
            ConnectTimeout = TimeToConnect,
            UseProxy = !address.IsLoopback,
        };
        http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.UserAgent.ParseAdd("BathServer");
        if (address.IsLoopback)
        {
            // Within one host, packing a reply takes longer than sending it. One that comes packed is still read.
            http.DefaultRequestHeaders.AcceptEncoding.ParseAdd("identity, gzip;q=0, deflate;q=0, br;q=0");
        }

        retries = new ResiliencePipelineBuilder { TimeProvider = clock }.AddRetry(RetryRules()).Build();
    }

    /// <summary>The reply, which may be an error of OAI-PMH.</summary>
    /// <exception cref="SourceException">No try has brought one.</exception>
    public OaiReply Get(Uri request, CancellationToken cancel) =>
        retries.Execute(token => GetOnce(request, token), cancel);

    /// <inheritdoc cref="Get"/>
    public OaiReply GetOnce(Uri request, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(settings.Timeout);
        try
        {
            using var response = FetchAsync(request, deadline.Token).GetAwaiter().GetResult();
            return Interpret(response);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new SourceException(deadline.IsCancellationRequested
                ? $"{address.Host} gave no whole reply within {settings.Timeout:c} ({key}:Timeout)"
                : $"{address.Host} cannot be reached: it takes no connection");
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or InvalidDataException)
        {
            var cause = address.WithoutSecrets(fault.GetBaseException().Message);
            var what = fault is HttpRequestException ? "cannot be reached" : "broke off its reply";
            throw new SourceException($"{address.Host} {what}: {cause}") { IsPassing = true };
        }
    }

    public void Dispose()
    {
        http.Dispose();
        body.Dispose();
    }

    private static async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, KeepAliveSeconds);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, KeepAliveSeconds);
            await socket.ConnectAsync(context.DnsEndPoint, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static bool DeservesRetry(Exception? fault, int retriesMade) => fault switch
    {
        SourceException { RetryAfter: { } wait } => wait <= LongestWait && retriesMade < RetriesWhenAsked,
        SourceException { IsPassing: true } => retriesMade < RetriesAfterFault,
        _ => false,
    };

    /// <summary>The wait that the provider asks for. A date is measured by its own clock, if it gives that.</summary>
    private static TimeSpan? RetryAfter(HttpResponseMessage response)
    {
        var header = response.Headers.RetryAfter;
        var wait = header?.Delta ?? header?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow);
        return wait < ShortestWait ? ShortestWait : wait;
    }

    private static bool IsRedirection(HttpResponseMessage response) =>
        (int)response.StatusCode is 301 or 302 or 303 or 307 or 308 && response.Headers.Location is not null;

    /// <summary>Without a word from the provider, the waits are 1, 2 and 4 seconds.</summary>
    private RetryStrategyOptions RetryRules() => new()
    {
        MaxRetryAttempts = RetriesWhenAsked,
        Delay = ShortestWait,
        BackoffType = DelayBackoffType.Exponential,
        ShouldHandle = attempt => new(DeservesRetry(attempt.Outcome.Exception, attempt.AttemptNumber)),
        DelayGenerator = attempt => new((attempt.Outcome.Exception as SourceException)?.RetryAfter),
        OnRetry = attempt =>
        {
            Log.Information(
                "{Source:l}: {Fault:l}. Trying again in {Seconds:N0} s",
                key, attempt.Outcome.Exception?.Message, attempt.RetryDelay.TotalSeconds);
            return default;
        },
    };

    /// <summary>Follows any redirections, and leaves the last response's content in <see cref="body"/>.</summary>
    private async Task<HttpResponseMessage> FetchAsync(Uri target, CancellationToken cancel)
    {
        for (var redirections = 0; redirections <= MostRedirections; redirections++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, target);
            foreach (var (name, value) in address.HeadersFor(target))
            {
                request.Headers.TryAddWithoutValidation(name, value);
            }

            var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            if (!IsRedirection(response))
            {
                await ReadBodyAsync(response, cancel);
                return response;
            }

            target = NextTarget(target, response.Headers.Location!);
            response.Dispose();
        }

        throw new SourceException($"{address.Host} redirects more than {MostRedirections} times");
    }

    private Uri NextTarget(Uri current, Uri location)
    {
        var isAddress = Uri.TryCreate(current, location, out var next);
        if (!isAddress || (next!.Scheme != Uri.UriSchemeHttps && next.Scheme != current.Scheme))
        {
            throw new SourceException($"{address.Host} redirects to an address that is not https");
        }

        return next;
    }

    private async Task ReadBodyAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        const int PieceSize = 1 << 16;

        body.SetLength(0);
        var piece = new byte[PieceSize];
        await using var content = await response.Content.ReadAsStreamAsync(cancel);
        while (await content.ReadAsync(piece, cancel) is > 0 and var count)
        {
            if (body.Length + count > settings.MaxReplyBytes)
            {
                throw new SourceException(
                    $"a reply of {address.Host} is over {settings.MaxReplyBytes:N0} bytes ({key}:MaxReplyBytes)");
            }

            body.Write(piece, 0, count);
        }

        body.Position = 0;
    }

    /// <summary>FOLIO can send its OAI-PMH errors with any status, so the body is always read.</summary>
    private OaiReply Interpret(HttpResponseMessage response)
    {
        if (response.StatusCode is HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests)
        {
            throw Busy(response);
        }

        try
        {
            var reply = OaiReplyReader.Read(body);
            return response.IsSuccessStatusCode || reply.Error is not null ? reply : throw Refusal(response);
        }
        catch (InvalidDataException fault)
        {
            var unreadable = $"the reply of {address.Host} cannot be read: {fault.Message}";
            throw response.IsSuccessStatusCode
                ? new SourceException(unreadable) { IsPassing = true }
                : Refusal(response);
        }
    }

    private SourceException Busy(HttpResponseMessage response)
    {
        var wait = RetryAfter(response);
        var advice = wait is null
            ? "so it is busy or switched off"
            : $"and asks for a wait of {wait.Value.TotalSeconds:N0} s";
        return new SourceException($"{address.Host} answers with HTTP {(int)response.StatusCode}, {advice}")
        {
            IsPassing = true,
            IsBusy = true,
            RetryAfter = wait,
        };
    }

    private SourceException Refusal(HttpResponseMessage response)
    {
        var status = response.StatusCode;
        var advice = status switch
        {
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden =>
                $". Check the sign-in or key under {key}, and that the provider admits this host",
            HttpStatusCode.NotFound => $". Check the address in {key}:Oai",
            _ => "",
        };
        return new SourceException($"{address.Host} answers with HTTP {(int)status}{advice}")
        {
            IsPassing = status is HttpStatusCode.RequestTimeout or >= HttpStatusCode.InternalServerError,
        };
    }
}
