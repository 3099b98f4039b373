namespace Momentum.Studies;

/// <summary>A stretch of a label: ordinary text, or a formula.</summary>
/// <param name="Plain">As every format but LaTeX shows it.</param>
/// <param name="Tex">The formula, made only of commands that are known to be harmless; null for ordinary text.</param>
public sealed record LabelPart(string Plain, string? Tex = null);

/// <summary>A label, title or note with mathematics in it.</summary>
public sealed record MathLabel(ValueList<LabelPart> Parts)
{
    public string Plain => string.Concat(Parts.Select(part => part.Plain));
}
