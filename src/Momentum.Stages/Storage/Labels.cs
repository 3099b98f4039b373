namespace Momentum.Stages.Storage;

internal static class Labels
{
    /// <summary>Names a task by what it computes, so that strategies that need the same thing share it.</summary>
    public static string Of(object what, string? owner) => owner is null or Universe.Default ? $"{what}" : $"{what} of {owner}";
}
