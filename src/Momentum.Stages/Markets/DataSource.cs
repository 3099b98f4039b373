namespace Momentum.Stages.Markets;

/// <summary>What later stages may know of the task that reads an <c>[[assets]]</c> or <c>[series]</c> entry.</summary>
internal abstract class DataSource(string name) : WorkTask(StageName.Ingest, name)
{
    public abstract Source Source { get; }

    /// <summary>What its files hold, known before anything is stored.</summary>
    public SourceContents Contents { get; protected set; } = null!;

    /// <summary>Later input is ignored.</summary>
    public abstract YearMonth Through { get; }

    /// <summary>The currencies of the stored returns; an empty one is unstated.</summary>
    public IEnumerable<string> Currencies
    {
        get
        {
            if (Source.Conversion is not { } quote)
            {
                return Contents.Currencies;
            }

            return [quote.Units == Source.Currency ? quote.Per : quote.Units];
        }
    }

    /// <summary>The task that writes one of <see cref="SourceContents.OtherColumns"/> to <see cref="Tables.Columns"/>.</summary>
    public abstract WorkTask Column(string name);
}
