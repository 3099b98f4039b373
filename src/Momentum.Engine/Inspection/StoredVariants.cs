namespace Momentum.Engine.Inspection;

/// <summary>Finds the variants of a finished run's sweeps.</summary>
public static class StoredVariants
{
    /// <summary>The tables that make a variant an ordinary strategy of its study.</summary>
    /// <param name="results">The database, in the current format.</param>
    /// <param name="name">The variant.</param>
    /// <param name="sweep">Its sweep; null for whichever has it.</param>
    public static string Toml(Results results, string name, string? sweep)
    {
        var sweeps = Sql.AnyOf(SweepsToSearch(results.Database, sweep));
        var found = results.Database.List(
            $"select sweep, toml from portfolios.sweep_variants where variant = {name} and sweep in {sweeps} order by sweep",
            row => (Sweep: row.Text(0), Toml: row.Text(1))
        );
        if (found.Count == 0)
        {
            Sql query = $"select variant from portfolios.sweep_variants where sweep in {sweeps} order by sweep, number";
            string advice = Words.Suggest(name, results.Database.List(query, row => row.Text(0)));
            throw new InputException(name, $"there is no such variant. {advice} The view sweep_variants lists them.");
        }

        if (found.DistinctBy(variant => variant.Toml).Count() > 1)
        {
            string names = Words.List(found.Select(variant => variant.Sweep));
            throw new InputException(name, $"this names different variants in the sweeps {names}. Choose one with --sweep.");
        }

        return found[0].Toml;
    }

    private static List<string> SweepsToSearch(Database database, string? wanted)
    {
        var sweeps = database.List($"select distinct sweep from portfolios.sweep_variants order by sweep", row => row.Text(0));
        if (sweeps.Count == 0)
        {
            throw new InputException("variant", "this database holds no sweep. Add a [sweep.NAME] table to the study, and run it.");
        }

        if (wanted is not null && !sweeps.Contains(wanted))
        {
            throw new InputException("--sweep", $"there is no sweep \"{wanted}\". {Words.Suggest(wanted, sweeps)}");
        }

        return wanted is null ? sweeps : [wanted];
    }
}
