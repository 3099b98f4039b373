using System.Net;
using System.Net.Sockets;

namespace Momentum.Tests.Wrds;

/// <summary>Stands between the command and the local server. It counts connections, and goes silent after so many bytes.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly List<TcpClient> sockets = [];
    private readonly long mostBytes;

    public Relay(long mostBytes = long.MaxValue)
    {
        this.mostBytes = mostBytes;
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        _ = Task.Run(AcceptAsync);
    }

    public int Port { get; }

    public int Connections { get; private set; }

    /// <summary>Cuts every connection.</summary>
    public void Dispose()
    {
        listener.Dispose();
        lock (sockets)
        {
            foreach (var socket in sockets)
            {
                socket.Dispose();
            }
        }
    }

    private static async Task PassOnAsync(NetworkStream from, NetworkStream to, long bytesLeft)
    {
        var buffer = new byte[4096];
        int length = await from.ReadAsync(buffer);
        while (length > 0 && length <= bytesLeft)
        {
            await to.WriteAsync(buffer.AsMemory(0, length));
            bytesLeft -= length;
            length = await from.ReadAsync(buffer);
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync();
            var server = new TcpClient(MarketServer.Loopback, MarketServer.Port);
            client.NoDelay = true;
            server.NoDelay = true;
            Connections++;
            lock (sockets)
            {
                sockets.AddRange([client, server]);
            }

            _ = PassOnAsync(client.GetStream(), server.GetStream(), long.MaxValue);
            _ = PassOnAsync(server.GetStream(), client.GetStream(), mostBytes);
        }
    }
}
