using Cocona;
using Microsoft.Extensions.Logging;
using Momentum.Cli;
using Momentum.Cli.Terminal;

// A background collector would only take a core from the work.
System.Runtime.GCSettings.LatencyMode = System.Runtime.GCLatencyMode.Batch;
if (args is ["run", ..])
{
    Pipeline.WarmUp();
}

Console.OutputEncoding = new System.Text.UTF8Encoding(false);

// The default host would watch the whole working folder for changes to settings that we do not have.
Environment.SetEnvironmentVariable("DOTNET_hostBuilder__reloadConfigOnChange", "false");
var builder = CoconaApp.CreateBuilder(args, options => options.EnableShellCompletionSupport = false);
builder.Logging.ClearProviders();
var app = builder.Build();
app.AddCommands<StudyCommands>();
app.AddCommands<DatabaseCommands>();
app.AddCommands<OrdersCommands>();
app.AddCommands<SweepCommands>();
app.AddCommands<SetupCommands>();
app.AddCommands<CatalogCommands>();
app.AddCommands<FetchCommands>();
await app.RunAsync();

if (Exit.Code is { } code)
{
    return code;
}

// No command ran, and Cocona's own exit codes for help and for bad usage are not ours.
bool wantsHelp = args.Length == 0 || args.Any(word => word is "-h" or "--help");
if (wantsHelp)
{
    Console.Out.Write(Examples.For(args.FirstOrDefault()));
    return Exit.Success;
}

return Environment.ExitCode == 0 ? Exit.Success : Exit.BadInput;
