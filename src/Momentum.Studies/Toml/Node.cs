using System.Globalization;

namespace Momentum.Studies.Toml;

/// <summary>A TOML value with its key and position. Each accessor refuses a value of another kind, and says where.</summary>
public sealed record Node(Place Place, string Key, object Value)
{
    /// <summary>Keys of the study itself. Written below a table's heading, TOML makes them keys of that table.</summary>
    internal static readonly string[] TopLevelKeys = ["papers", "seed", "accept"];

    public bool IsTable => Value is OrderedDictionary<string, Node>;

    public bool IsList => Value is List<Node>;

    public OrderedDictionary<string, Node> Table => Value as OrderedDictionary<string, Node> ?? throw Expected("a table");

    /// <summary>The items of a list; a single value counts as a list of one.</summary>
    public List<Node> Items => Value as List<Node> ?? [this];

    public string Text => Value as string ?? throw Expected("text in quotes");

    public bool Flag => Value as bool? ?? throw Expected("true or false");

    public YearMonth Month => (Value is string text ? YearMonth.Parse(text) : null) ?? throw Expected("a month such as \"2016-12\"");

    /// <summary>The value as it appears in a name or a label.</summary>
    public string Spelling =>
        Value switch
        {
            bool flag => flag ? "true" : "false",
            string or long or double => Convert.ToString(Value, CultureInfo.InvariantCulture)!,
            _ => throw Expected("a single value"),
        };

    public Node? this[string key] => Table.GetValueOrDefault(key);

    /// <summary>Reads a whole document. The file is only named in errors.</summary>
    public static Node Parse(string file, string text) => new TomlReader(file).Read(text);

    public static Node EmptyTable(Place place, string key) => new(place, key, new OrderedDictionary<string, Node>());

    public bool Is(string word) => Value is string text && text == word;

    public int Whole(int least, int most, string orElse = "") =>
        Value is long number && number >= least && number <= most
            ? (int)number
            : throw Expected($"a whole number from {least} to {most}{orElse}");

    /// <summary>A number above <paramref name="above"/>, up to and including <paramref name="most"/>.</summary>
    public double Positive(double most, string orElse = "", double above = 0) =>
        AsNumber is { } number && number > above && number <= most
            ? number
            : throw Expected($"a number above {above} and at most {most}{orElse}");

    public double Number(double least, double most) =>
        AsNumber is { } number && number >= least && number <= most ? number : throw Expected($"a number from {least} to {most}");

    public string OneOf(params IEnumerable<string> words) =>
        words.Contains(Text) ? Text : throw Error($"\"{new DataPath(Text)}\" is not a value of {Key}. {Words.Suggest(Text, words)}");

    public T Choice<T>()
        where T : struct, Enum
    {
        string word = OneOf(Enum.GetValues<T>().Select(value => value.Word()));
        return Enum.GetValues<T>().First(value => value.Word() == word);
    }

    /// <summary>Refuses any key but these.</summary>
    public Node Allowing(params IEnumerable<string> keys)
    {
        var unknown = Table.Values.FirstOrDefault(entry => !keys.Contains(entry.Key));
        if (unknown is null)
        {
            return this;
        }

        if (TopLevelKeys.Contains(unknown.Key))
        {
            throw unknown.Error($"{unknown.Key} belongs at the top of the study. Move it above the first [table].");
        }

        throw unknown.Error($"unknown key \"{unknown.Key}\". {Words.Suggest(unknown.Key, keys)}");
    }

    public Node Required(string key, string example) => this[key] ?? throw Error($"{Key} needs the key {key}, as in {key} = {example}.");

    /// <summary>This table with the keys of another laid over it.</summary>
    public Node With(Node? other) => other is null || other.Table.Count == 0 ? this : With(other.Table.Values);

    public Node With(IEnumerable<Node> entries)
    {
        var merged = new OrderedDictionary<string, Node>(Table);
        foreach (var entry in entries)
        {
            merged[entry.Key] = entry;
        }

        return this with
        {
            Value = merged,
        };
    }

    /// <summary>This table with each entry changed. Nothing is copied until one differs.</summary>
    public Node Select(Func<Node, Node> change)
    {
        OrderedDictionary<string, Node>? changed = null;
        foreach (var (key, entry) in Table)
        {
            var other = change(entry);
            if (!ReferenceEquals(other, entry))
            {
                changed ??= new(Table);
                changed[key] = other;
            }
        }

        return changed is null ? this : this with { Value = changed };
    }

    public Node Where(Func<Node, bool> keep) => EmptyTable(Place, Key).With(Table.Values.Where(keep));

    public Node Without(params string[] keys) => Where(entry => !keys.Contains(entry.Key));

    public InputException Error(string problem) => new(Place, problem);

    private double? AsNumber =>
        Value switch
        {
            long whole => whole,
            double number => number,
            _ => null,
        };

    private InputException Expected(string what)
    {
        string found = Value switch
        {
            OrderedDictionary<string, Node> => "a table",
            List<Node> => "a list",
            string text => $"\"{new DataPath(text)}\"",
            _ => Spelling,
        };
        return Error($"{Key} must be {what}, not {found}.");
    }
}
