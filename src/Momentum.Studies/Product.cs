using System.Reflection;

namespace Momentum.Studies;

/// <summary>The names that every layer agrees on.</summary>
public static class Product
{
    public const string DatabaseFile = "momentum.duckdb";

    /// <summary>Within the output folder. It only saves time, and may be deleted.</summary>
    public const string ParseCacheFolder = ".momentum-parsed";

    public const string ReportFile = "report.html";

    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
