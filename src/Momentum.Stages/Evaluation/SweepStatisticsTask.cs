using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;

namespace Momentum.Stages.Evaluation;

/// <summary>The few statistics by which a sweep's variants are compared.</summary>
internal sealed class SweepStatisticsTask(SweepResults sweep)
    : WorkTask(StageName.Evaluation, $"statistics of sweep {sweep.Definition.Name}")
{
    public override IEnumerable<Input> Reads => sweep.Tasks.SelectMany(task => task.Writes.Select(task.Output));

    public override IEnumerable<Table> Writes => [Tables.SweepStatistics];

    public override void Build(TaskContext context)
    {
        var empty = new List<string>();
        foreach (var task in sweep.Tasks)
        {
            var months = task.Load(context.Database).ConvertAll(row => row.Figures);
            foreach (var (place, planned) in task.Variants.Index())
            {
                double[] Known(Func<SweepMonth, double[]> column) =>
                    [.. months.Select(month => column(month)[place]).Where(double.IsFinite)];
                double[] returns = Known(month => month.Returns);
                Write(context, planned.Variant, returns, Known(month => month.Turnovers), Known(month => month.NetReturns));
                if (returns.Length == 0)
                {
                    empty.Add(planned.Variant.Name);
                }
            }
        }

        if (empty.Count > 0)
        {
            context.Warn(
                WarningKind.NoReturns,
                $"In the sweep {sweep.Definition.Name}, no return is earned by {Words.Few(empty)}. "
                    + "To see why, add one to the study with `momentum variant`."
            );
        }
    }

    private void Write(TaskContext context, Variant variant, double[] returns, double[] turnovers, double[] netReturns) =>
        context
            .Writer(Tables.SweepStatistics)
            .Row()
            .Add(sweep.Definition.Name)
            .Add(variant.Name)
            .Add(returns.Length)
            .Add(Moments.Mean(returns))
            .Add(NeweyWest.MeanT(returns, NeweyWest.DefaultLags(returns.Length)))
            .Add(Math.Sqrt(12) * Ratios.Sharpe(returns))
            .Add(Moments.Mean(turnovers))
            .Add(Moments.Mean(netReturns));
}
