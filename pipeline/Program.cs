using Cocona;
using Microsoft.Extensions.Logging;
using Momentum.Cli;
using Momentum.Cli.Terminal;

Console.OutputEncoding = new System.Text.UTF8Encoding(false);

// The default host would watch the whole working folder for changes to settings that we do not have.
Environment.SetEnvironmentVariable("DOTNET_hostBuilder__reloadConfigOnChange", "false");
var builder = CoconaApp.CreateBuilder(args, options => options.EnableShellCompletionSupport = false);
builder.Logging.ClearProviders();
var app = builder.Build();
app.AddCommands<StudyCommands>();
app.AddCommands<DatabaseCommands>();
app.AddCommands<SetupCommands>();
app.AddCommands<FetchCommands>();
await app.RunAsync();

// Cocona has exit codes of its own for help and for bad usage.
bool wantsHelp = args.Length == 0 || args.Any(word => word is "-h" or "--help");
if (Exit.Code is null && wantsHelp)
{
    Console.Out.Write(Examples.For(args.FirstOrDefault()));
}

return Exit.Code ?? (wantsHelp || Environment.ExitCode == 0 ? Exit.Success : Exit.BadInput);
