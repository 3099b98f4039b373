namespace Momentum.Engine.Running;

internal static class BuildIdentity
{
    /// <summary>One type of each assembly whose code shapes a result.</summary>
    private static readonly Type[] Layers =
    [
        typeof(Numerics.SeededRandom),
        typeof(Database),
        typeof(Study),
        typeof(SourceContents),
        typeof(Catalog),
        typeof(BuildIdentity),
    ];

    /// <summary>
    /// Changes with any change to the code or SQL that computes results, since builds are deterministic. Nobody has
    /// to remember to raise a number, so a corrected formula cannot leave old results standing.
    /// </summary>
    public static string Code { get; } = Hash.Of(string.Join(' ', Layers.Select(type => type.Module.ModuleVersionId)))[..16];
}
