using System.Net;
using Momentum.Readers.Streams;

namespace Momentum.Readers.Files;

/// <summary>
/// Keeps a copy of each address that a study names. It asks the server whether the copy is current, and uses the copy
/// when the server fails. Only a whole download that can be read replaces it.
/// </summary>
internal sealed class Downloads(string? cacheFolder, Warn warn, CancellationToken cancellation)
{
    private const int Retries = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(2);

    private readonly Dictionary<DataPath, string> fetched = [];

    private string Folder =>
        cacheFolder
        ?? Environment.GetEnvironmentVariable("MOMENTUM_CACHE")
        ?? Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "momentum",
            "downloads"
        );

    /// <param name="address">What to download.</param>
    /// <param name="place">Where the study names it.</param>
    /// <param name="read">Throws if the file at a path cannot be read.</param>
    /// <returns>The path of the local copy.</returns>
    public string Fetch(DataPath address, Place place, Action<string> read)
    {
        if (!Uri.TryCreate(address.Text, UriKind.Absolute, out var uri) || !IsSecure(uri))
        {
            throw new InputException(place, $"\"{address}\" is not an https address. Use https, or download the file and give its path.");
        }

        if (fetched.TryGetValue(address, out string? known))
        {
            return known;
        }

        string copy = Path.Combine(Folder, Hash.Of(address.Text));
        try
        {
            Refresh(uri, $"{address}", copy, read);
        }
        catch (InputException unreadable) when (!File.Exists(copy))
        {
            throw new InputException(unreadable.Where, address.Scrub(unreadable.Problem));
        }
        catch (Exception error) when (Cause(error) is { } cause)
        {
            cause = address.Scrub(cause).TrimEnd('.');
            if (!File.Exists(copy))
            {
                throw new InputException(
                    place,
                    $"{address} could not be downloaded ({cause}), and there is no copy in the cache. "
                        + "Check the address and the network, or download it and give its path."
                );
            }

            var saved = File.GetLastWriteTimeUtc(copy);
            warn(WarningKind.Download, $"{address} could not be refreshed ({cause}); using the copy of {saved:yyyy-MM-dd}.");
        }

        fetched[address] = copy;
        return copy;
    }

    private static bool IsSecure(Uri uri) => uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback);

    /// <summary>Why a download failed; null for an error that is not the server's or the network's.</summary>
    private string? Cause(Exception error) =>
        error switch
        {
            OperationCanceledException => cancellation.IsCancellationRequested ? null : "it did not answer in time",
            InputException unreadable => $"its reply cannot be read: {unreadable.Problem}",
            HttpRequestException or HttpIOException or IOException { InnerException: System.Net.Sockets.SocketException } => error.Message,
            _ => null,
        };

    private void Refresh(Uri uri, string name, string copy, Action<string> read)
    {
        string validators = copy + ".validators";
        string[] known = File.Exists(copy) && File.Exists(validators) ? File.ReadAllText(validators).Split('\n') : [];
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = !uri.IsLoopback }) { Timeout = Patience };
        using var response = AskPatiently(client, uri, known);
        if (response.StatusCode == HttpStatusCode.NotModified && File.Exists(copy))
        {
            return;
        }

        if (response.StatusCode != HttpStatusCode.OK)
        {
            throw new HttpRequestException($"it answered {(int)response.StatusCode}");
        }

        if (response.Content.Headers.ContentType?.MediaType == "text/html")
        {
            throw new HttpRequestException("it sent a web page, not a data file");
        }

        AtomicFile.Replace(copy, draft =>
        {
            Save(response.Content.ReadAsStream(cancellation), draft, name);
            read(draft);
        });
        string latest = $"{response.Headers.ETag}\n{response.Content.Headers.LastModified:R}";
        AtomicFile.Replace(validators, draft => File.WriteAllText(draft, latest));
    }

    /// <summary>Asks again when the server is busy or failing, after the pause that it asks for or else a growing one.</summary>
    private HttpResponseMessage AskPatiently(HttpClient client, Uri uri, string[] validators)
    {
        for (int attempt = 0; ; attempt++)
        {
            var response = Ask(client, uri, validators);
            var asked = response.Headers.RetryAfter;
            var pause = asked?.Delta ?? asked?.Date - DateTimeOffset.UtcNow ?? TimeSpan.FromSeconds(1 << attempt);
            bool mayPass = response.StatusCode is HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
            if (!mayPass || attempt == Retries || pause > LongestPause)
            {
                return response;
            }

            response.Dispose();
            if (pause > TimeSpan.Zero)
            {
                Task.Delay(pause, cancellation).GetAwaiter().GetResult();
            }
        }
    }

    private HttpResponseMessage Ask(HttpClient client, Uri uri, string[] validators)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, uri);
        request.Headers.UserAgent.ParseAdd($"momentum/{Product.Version}");
        if (validators is [{ Length: > 0 } tag, _])
        {
            request.Headers.TryAddWithoutValidation("If-None-Match", tag);
        }
        else if (validators is [_, var modified])
        {
            request.Headers.TryAddWithoutValidation("If-Modified-Since", modified);
        }

        return client.Send(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
    }

    /// <summary>Gives up on a stalled transfer, however long a moving one takes.</summary>
    private void Save(Stream reply, string path, string name)
    {
        using var file = File.Create(path);
        byte[] buffer = new byte[1 << 16];
        while (true)
        {
            using var stalled = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            stalled.CancelAfter(Patience);
            int read = reply.ReadAsync(buffer, stalled.Token).AsTask().GetAwaiter().GetResult();
            if (read == 0)
            {
                return;
            }

            file.Write(buffer, 0, read);
            Limits.CheckUnpacked(name, file.Position, file.Position);
        }
    }
}
