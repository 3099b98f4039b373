using System.Reflection;
using ArchUnitNET.Loader;

namespace Momentum.Tests;

/// <summary>References run one way, between projects and between folders. A folder is a namespace.</summary>
public class ArchitectureTests
{
    /// <summary>Each project with those that it may use.</summary>
    private static readonly Dictionary<string, string[]> Projects = new()
    {
        ["Numerics"] = [],
        ["Warehouse"] = [],
        ["Studies"] = [],
        ["Readers"] = ["Numerics", "Warehouse", "Studies"],
        ["Stages"] = ["Numerics", "Warehouse", "Studies", "Readers"],
        ["Engine"] = ["Numerics", "Warehouse", "Studies", "Readers", "Stages"],
        ["Cli"] = ["Warehouse", "Studies", "Stages", "Engine"],
    };

    private static readonly string[] Stages = ["Ingest", "Screening", "Factors", "Portfolios", "Overlays", "Evaluation", "Reporting"];

    private static readonly Lazy<List<Reference>> References = new(Load);

    [Fact]
    public void Projects_UseOnlyThoseBelowThem() =>
        AssertNone(reference =>
            Part(reference.From, 1) != Part(reference.To, 1) && !Projects[Part(reference.From, 1)].Contains(Part(reference.To, 1))
        );

    [Fact]
    public void Stages_NeverCallEachOther_AndWhatTheyShareCallsNone() =>
        AssertNone(reference =>
            Part(reference.From, 1) == "Stages"
            && Part(reference.To, 1) == "Stages"
            && Stages.Contains(Part(reference.To, 2))
            && Part(reference.From, 2) != Part(reference.To, 2)
        );

    [Fact]
    public void Readers_KnowNoTasks() =>
        AssertNone(reference => Part(reference.From, 1) == "Readers" && reference.To == "Momentum.Warehouse.Tasks");

    [Fact]
    public void Folders_FormNoCycle()
    {
        var uses = References.Value.ToLookup(reference => reference.From, reference => reference.To);
        HashSet<string> Reached(string start)
        {
            var reached = new HashSet<string>();
            var next = new Stack<string>([start]);
            while (next.TryPop(out string folder))
            {
                uses[folder].Where(reached.Add).ToList().ForEach(next.Push);
            }

            return reached;
        }

        Assert.True(uses.Count > 25);
        AssertNone(reference => Reached(reference.To).Contains(reference.From));
    }

    private static void AssertNone(Func<Reference, bool> isWrong)
    {
        var wrong = References
            .Value.Where(isWrong)
            .Select(reference => $"{reference.From} -> {reference.To}: {reference.Example}")
            .ToList();
        Assert.True(wrong.Count == 0, string.Join('\n', wrong.Order()));
    }

    private static string Part(string folder, int level) => folder.Split('.').ElementAtOrDefault(level);

    private static List<Reference> Load()
    {
        var assemblies = Projects.Keys.Select(name => Assembly.Load(name == "Cli" ? "momentum" : $"Momentum.{name}"));
        var types = new ArchLoader().LoadAssemblies([.. assemblies]).Build().Types;
        var references = types.SelectMany(type =>
            type.Dependencies.Where(used => used.Target is not ArchUnitNET.Domain.GenericParameter)
                .Select(used => new Reference(
                    type.Namespace.FullName,
                    used.Target.Namespace?.FullName ?? "",
                    $"{type.Name} uses {used.Target.Name}"
                ))
        );
        static bool IsOurs(string folder) => folder.StartsWith("Momentum.", StringComparison.Ordinal);
        return
        [
            .. references
                .Where(each => each.From != each.To && IsOurs(each.From) && IsOurs(each.To))
                .DistinctBy(each => (each.From, each.To)),
        ];
    }

    private sealed record Reference(string From, string To, string Example);
}
