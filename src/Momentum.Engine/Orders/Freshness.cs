using Momentum.Engine.Running;
using Momentum.Readers.Files;

namespace Momentum.Engine.Orders;

/// <summary>Refuses a database that is not what a run of its study would now give. It downloads nothing.</summary>
internal static class Freshness
{
    public static void Require(Database database)
    {
        if (WhyStale(database) is { } cause)
        {
            throw new UnsafeOrdersException(database.Path, $"the results are stale: {cause}");
        }
    }

    private static string? WhyStale(Database database)
    {
        if (TaskRunner.UnfinishedRun(database) is { } run)
        {
            return $"run {run} did not finish. Run the study again.";
        }

        if (database.List($"select distinct code from warehouse.tasks", row => row.Text(0)).Exists(code => code != BuildIdentity.Code))
        {
            return "another version of momentum built them. Run the study again.";
        }

        if (TaskRunner.StaleTables(database).Length > 0)
        {
            return "the last run stopped at an early stage. Run the study without --until.";
        }

        var stamps = database.List(
            $"select study_file, study_hash from warehouse.runs order by run desc limit 1",
            row => new FileInput(row.Text(0), row.Text(1))
        );
        return stamps is [var stamp] ? WhatChanged(database, stamp) : "no run has written any. Run the study.";
    }

    private static string? WhatChanged(Database database, FileInput stamp)
    {
        string fullPath = Path.GetFullPath(stamp.Name, Path.GetDirectoryName(Path.GetFullPath(database.Path))!);
        string path = Path.GetRelativePath(Environment.CurrentDirectory, fullPath);
        if (!File.Exists(path))
        {
            return $"their study is no longer at {path}, so they cannot be checked against it. Run the study again from where it is.";
        }

        string remedy = $"Run {path} again.";
        try
        {
            var file = StudyFile.Load(path);
            var signals = new SignalCatalog(file);
            if (StudyStamp.HashOf(file, signals) != stamp.Hash)
            {
                return $"the study or one of its queries has changed since the last run. {remedy}";
            }

            var changed = ChangedFiles(database, LocalFiles(file.Outline(signals), file.Folder));
            return changed.Count == 0 ? null : $"since the last run, {Words.Few(changed, "more files")}. {remedy}";
        }
        catch (InputException error)
        {
            return $"the study or its files have changed since the last run, and can no longer be read. {error.Message}";
        }
    }

    private static List<string> ChangedFiles(Database database, List<FileInput> now)
    {
        var stored = database.List(
            $"select file, hash from warehouse.run_inputs where run = (select max(run) from warehouse.runs) order by file",
            row => new FileInput(row.Text(0), row.Text(1))
        );
        var before = stored.Where(input => !new DataPath(input.Name).IsAddress).ToList();
        var namesBefore = before.Select(input => input.Name).ToHashSet();
        var changed = now.Except(before).Select(input => input.Name + (namesBefore.Contains(input.Name) ? " has changed" : " is new"));
        var gone = namesBefore.Except(now.Select(input => input.Name)).Select(name => $"{name} is gone");
        return [.. changed, .. gone];
    }

    private static List<FileInput> LocalFiles(Study study, string folder)
    {
        Warn alreadyWarned = (_, _) => { };
        var finder = new FileFinder(folder, new Downloads(null, alreadyWarned, CancellationToken.None), alreadyWarned);
        IEnumerable<FoundFile> Find(IEnumerable<DataPath> paths, Place place) =>
            finder.Find(paths.Where(path => !path.IsAddress), place, _ => { });

        var sources = study.Assets.Concat(study.Series);
        var data = sources.SelectMany(source => Find(source.Paths, source.Place).Where(found => !source.Exclude.Any(found.Matches)));
        var memberships = study.AllUniverses.SelectMany(universe => Find(universe.Rules.Membership, universe.Place));
        return [.. data.Concat(memberships).Select(found => new FileInput(found.Name, found.Hash))];
    }
}
