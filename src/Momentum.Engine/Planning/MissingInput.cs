namespace Momentum.Engine.Planning;

/// <summary>What the planners say when the data lack something.</summary>
internal static class MissingInput
{
    public static UnavailableException Assets() => new("stock prices or returns. Add an [[assets]] entry.");

    /// <summary>Makes something that the user asked for, and turns a missing input into a refusal at their own line.</summary>
    public static T Refuse<T>(Place place, string who, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (UnavailableException missing)
        {
            throw new InputException(place, $"{who} needs {missing.Message}");
        }
    }
}
