using System.Text.RegularExpressions;

namespace Momentum.Engine.Setup;

/// <summary>The studies of <c>pipeline/examples</c>, which the installed tool carries with it.</summary>
public static partial class ExampleStudies
{
    public static IReadOnlyList<string> Names { get; } = EmbeddedFiles.Named(typeof(ExampleStudies), "examples.", ".toml");

    /// <summary>The first sentence of the comment at its top.</summary>
    public static string Summary(string name)
    {
        var comment = Text(name).Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' '));
        return SentenceEnd().Split(string.Join('\n', comment))[0].Replace('\n', ' ') + ".";
    }

    /// <summary>Never replaces a file.</summary>
    public static void Write(string name, string path)
    {
        string text = Text(name);
        if (Path.Exists(path))
        {
            throw new InputException(path, $"this already exists, and is left as it is. Name a new file: momentum example {name} FILE.");
        }

        if (Path.GetFileName(path).Trim().Length == 0)
        {
            throw new InputException("FILE", $"give the name of a file, such as {name}.toml.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew, FileAccess.Write));
        file.Write(text);
    }

    [GeneratedRegex(@"\. [A-Z]|[.:]$", RegexOptions.Multiline)]
    private static partial Regex SentenceEnd();

    private static string Text(string name)
    {
        if (!Names.Contains(name))
        {
            throw new InputException(name, $"there is no such example. {Words.Suggest(name, Names)}");
        }

        return EmbeddedFiles.Text(typeof(ExampleStudies), $"examples.{name}.toml");
    }
}
