using Momentum.Readers.Layouts;
using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>Words the error for two rows that give one asset different values.</summary>
internal sealed class Conflicts(SourceData data)
{
    public InputException Between(Observation one, Observation other, Field field, string when)
    {
        if ((one.Sheet, one.Line).CompareTo((other.Sheet, other.Line)) > 0)
        {
            return Between(other, one, field, when);
        }

        string what = field.Word().Replace('-', ' ');
        return new InputException(
            Where(other),
            $"{data.Assets[one.Asset].Name} has the {what} {Show(other, field)} for {when} here, "
                + $"but {Show(one, field)} in {Where(one)}. Remove one of the two rows."
        );
    }

    private string Show(Observation observation, Field field) =>
        field == Field.Exchange ? data.Names.Exchange(observation[field])! : $"{observation[field]}";

    private string Where(Observation observation) => data.Sheets[observation.Sheet].Layout.Sheet.Where(observation.Line);
}
