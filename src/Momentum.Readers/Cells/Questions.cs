namespace Momentum.Readers.Cells;

/// <summary>Refusals that one more line in the study would settle. <c>momentum init</c> offers those lines as comments.</summary>
internal static class Questions
{
    private const string AnswersKey = "answers";

    public static InputException Ask(string where, string problem, params IEnumerable<string> answers)
    {
        var question = new InputException(where, problem);
        question.Data[AnswersKey] = answers.ToArray();
        return question;
    }

    /// <summary>The lines of which the user should choose one; none if the error is no question.</summary>
    public static string[] AnswersTo(InputException error) => error.Data[AnswersKey] as string[] ?? [];

    /// <summary>Text as a study would write it.</summary>
    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    public static string Column(string field, string header) => $"columns = {{ {field} = {Quote(header)} }}";

    private static string Escape(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            _ when char.IsControl(letter) => $"\\u{(int)letter:X4}",
            _ => $"{letter}",
        };
}
