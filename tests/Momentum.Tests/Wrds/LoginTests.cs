using System.Net;
using System.Net.Sockets;
using Momentum.Engine.Wrds;
using Npgsql;

namespace Momentum.Tests.Wrds;

/// <summary>These need no PostgreSQL. The default host is only ever read from the settings, and never connected to.</summary>
public sealed class LoginTests : IDisposable
{
    private readonly Project project = new();
    private readonly Dictionary<string, string> variables = [];
    private readonly List<string> warnings = [];

    public LoginTests() => variables["PGPASSFILE"] = project.PathOf("pgpass");

    [Fact]
    public void Defaults_AreWrdsOverTlsWithNoPoolAndTimeForThePhone()
    {
        variables["WRDS_USER"] = "ann";
        variables["WRDS_PASSWORD"] = "secret";
        var settings = Login().Settings();
        Assert.Equal("wrds-pgdata.wharton.upenn.edu", settings.Host);
        Assert.Equal(9737, settings.Port);
        Assert.Equal("wrds", settings.Database);
        Assert.Equal(SslMode.Require, settings.SslMode);
        Assert.False(settings.Pooling);
        Assert.Equal(180, settings.Timeout);
        Assert.DoesNotContain("secret", Login().ToString());
    }

    [Fact]
    public void WrdsVariables_OutrankPostgresOnes_WhichOutrankTheFile()
    {
        project.Write("pgpass", "*:*:*:filed:one\n");
        Assert.Equal(("filed", "one"), Credentials());
        variables["PGUSER"] = "general";
        variables["PGPASSWORD"] = "two";
        Assert.Equal(("general", "two"), Credentials());
        variables["WRDS_USER"] = "special";
        variables["WRDS_PASSWORD"] = "three";
        Assert.Equal(("special", "three"), Credentials());
    }

    [Fact]
    public void PasswordFile_GivesTheFirstLineThatFits_Unescaped()
    {
        variables["PGHOST"] = MarketServer.Loopback;
        variables["PGUSER"] = "ann";
        string[] lines = ["# note", "broken", "127.0.0.1:1:*:ann:port", "*:*:*:bob:user", @"127.0.0.1:9737:wrds:*:a\:b\\c", "*:*:*:*:late"];
        project.Write("pgpass", string.Join("\r\n", lines));
        Assert.Equal(("ann", @"a:b\c"), Credentials());
    }

    [Fact]
    public void PasswordFile_ThatOthersCanRead_BringsAWarningOutsideWindows()
    {
        project.Write("pgpass", "*:*:*:ann:secret\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(project.PathOf("pgpass"), UnixFileMode.UserRead | UnixFileMode.OtherRead);
        }

        Login();
        Assert.Equal(!OperatingSystem.IsWindows(), warnings.Exists(warning => warning.Contains("chmod 600")));
    }

    [Theory]
    [InlineData("PGPASSWORD", "secret", "no user name was found. Set WRDS_USER")]
    [InlineData("PGUSER", "ann", "no password was found for ann")]
    [InlineData("PGPORT", "secret", "PGPORT: this is not a port")]
    public void IncompleteSettings_AreRefusedWithARemedy(string name, string value, string expected)
    {
        variables[name] = value;
        string message = Assert.Throws<InputException>(Login).Message;
        Assert.Contains(expected, message);
        Assert.DoesNotContain("secret", message);
    }

    [Fact]
    public async Task AServerWithoutTls_IsSentNoLogin()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        variables["PGHOST"] = MarketServer.Loopback;
        variables["PGPORT"] = $"{((IPEndPoint)listener.LocalEndpoint).Port}";
        variables["PGUSER"] = "ann";
        variables["PGPASSWORD"] = "secret";
        var options = new FetchOptions
        {
            Folder = project.Folder,
            Progress = warnings.Add,
            Warn = warnings.Add,
        };
        var fetch = Task.Run(() => WrdsFetch.Run(Login(), options));

        // The client asks for TLS in eight bytes, and N declines it.
        using var client = await listener.AcceptTcpClientAsync();
        await client.GetStream().ReadExactlyAsync(new byte[8]);
        await client.GetStream().WriteAsync("N"u8.ToArray());
        var error = await Assert.ThrowsAsync<IOException>(() => fetch);
        Assert.Contains("no TLS connection", error.Message);
        Assert.Equal(0, await client.GetStream().ReadAsync(new byte[1]));
    }

    public void Dispose() => project.Dispose();

    private WrdsLogin Login() => WrdsLogin.From(variables.GetValueOrDefault, warnings.Add);

    private (string User, string Password) Credentials()
    {
        var settings = Login().Settings();
        return (settings.Username, settings.Password);
    }
}
