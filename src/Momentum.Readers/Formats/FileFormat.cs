using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>One kind of table that users bring. To add one, derive from this and list it in <see cref="FileFormats.All"/>.</summary>
internal abstract class FileFormat
{
    /// <summary>What a study writes under <c>format</c>. Null for one that is recognised whatever the study writes.</summary>
    public abstract string? Word { get; }

    /// <summary>One sentence, as the manual has it.</summary>
    public abstract string Description { get; }

    /// <summary>Whether it may read a sheet of an entry whose <c>format</c> is this word.</summary>
    public virtual bool Serves(string word) => Word is null || Word == word;

    public abstract bool Recognises(SheetSample sample);

    public abstract IReadOnlyList<SheetPart> Read(SheetSample sample);
}
