using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Momentum.Studies.Toml;

/// <summary>Turns TOML into nodes. It works from the syntax tree, since Tomlyn's own model forgets positions.</summary>
internal sealed class TomlReader(string file)
{
    public Node Read(string text)
    {
        NestingCheck.Run(file, text);
        var document = SyntaxParser.Parse(text, file, validate: true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string hint = error.Message.Contains("escape", StringComparison.OrdinalIgnoreCase)
                ? " Write a Windows path with / or in 'single quotes'."
                : "";

            // The parser quotes what it stumbled on, which on a line with an address may be a key.
            bool hasAddress = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line)?.Contains("://", StringComparison.Ordinal) == true;
            string cause = hasAddress ? "check the quotes around the address" : error.Message.ReplaceLineEndings(" ").TrimEnd('.');
            throw new InputException(At(error.Span), $"this is not valid TOML: {cause}.{hint}");
        }

        var root = Node.EmptyTable(new Place(file, 1, 1), "the study");
        Fill(root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var (parent, key) = Descend(root, table.Name!);
            var place = At(table.Name!.Span);
            if (table is TableArraySyntax)
            {
                parent.Table.TryAdd(key, new Node(place, key, new List<Node>()));
                parent.Table[key].Items.Add(Fill(Node.EmptyTable(place, key), table.Items));
            }
            else
            {
                parent.Table.TryAdd(key, Node.EmptyTable(place, key));
                Fill(parent.Table[key], table.Items);
            }
        }

        return root;
    }

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        key is StringValueSyntax quoted ? quoted.Value! : ((BareKeySyntax)key!).Key!.Text!;

    private Node Fill(Node table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (parent, key) = Descend(table, pair.Key!);
            parent.Table[key] = Convert(pair.Value!, At(pair.Key!.Span), key);
        }

        return table;
    }

    /// <summary>Follows a dotted key to the table that holds its last part.</summary>
    private (Node Parent, string Key) Descend(Node table, KeySyntax dotted)
    {
        string[] parts = [Name(dotted.Key), .. dotted.DotKeys.Select(part => Name(part.Key))];
        foreach (string part in parts[..^1])
        {
            table.Table.TryAdd(part, Node.EmptyTable(At(dotted.Span), part));
            table = table.Table[part].Items[^1];
        }

        return (table, parts[^1]);
    }

    private Node Convert(ValueSyntax syntax, Place place, string key) =>
        syntax switch
        {
            StringValueSyntax text => new(place, key, text.Value ?? ""),
            IntegerValueSyntax whole => new(place, key, whole.Value),
            FloatValueSyntax number => new(place, key, number.Value),
            BooleanValueSyntax flag => new(place, key, flag.Value),
            ArraySyntax list => new(place, key, list.Items.Select(item => Convert(item.Value!, At(item.Value!.Span), key)).ToList()),
            InlineTableSyntax table => Fill(Node.EmptyTable(place, key), table.Items.Select(item => item.KeyValue!)),
            _ => new(place, key, ((DateTimeValueSyntax)syntax).Token!.Text!),
        };

    private Place At(SourceSpan span) => new(file, span.Start.Line + 1, span.Start.Column + 1);
}
