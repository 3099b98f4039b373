namespace Momentum.Engine.Setup;

/// <summary>The studies of <c>pipeline/examples</c>, which the installed tool carries with it.</summary>
public static class ExampleStudies
{
    public static IReadOnlyList<string> Names { get; } = EmbeddedFiles.Named(typeof(ExampleStudies), "examples.", ".toml");

    /// <summary>The comment at its top, up to the first line that ends a sentence.</summary>
    public static string Summary(string name)
    {
        var comment = Text(name).Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' ')).ToList();
        int last = Math.Max(0, comment.FindIndex(line => line.EndsWith('.')));
        return string.Join(' ', comment.Take(last + 1));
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

    private static string Text(string name)
    {
        if (!Names.Contains(name))
        {
            throw new InputException(name, $"there is no such example. {Words.Suggest(name, Names)}");
        }

        return EmbeddedFiles.Text(typeof(ExampleStudies), $"examples.{name}.toml");
    }
}
