using System.Text.Json;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Worker;

/// <summary>Sees that the settings given to a rerun are applied, or else refuses the run with the reason.</summary>
internal static class RerunSettings
{
    /// <summary>A request cannot carry settings, so those of its sender must be this worker's too.</summary>
    public static void RefuseUnexpected(PipelineSettings own, RunRequest? request)
    {
        if (request?.ExpectedSettings is not { Count: > 0 } expected)
        {
            return;
        }

        var differing = expected.Except(DecidingSettings.Of(own)).Select(pair => pair.Key).ToList();
        if (differing.Count > 0)
        {
            throw new UnusableInputException(
                $"The settings given to rerun differ from the ingest worker's in: {string.Join(", ", differing)}. "
                    + "A run uses the worker's settings. Restart the worker with these, or leave them out of rerun."
            );
        }
    }

    /// <summary>For a run that has no sources: the earlier run's methods, with each key that is given now.</summary>
    public static MethodSettings ForRepeat(Run earlier, RunInputs inputs, PipelineSettings own, RunRequest? request)
    {
        var given = DecidingSettings.Changed(own).Union(request?.ExpectedSettings?.Keys ?? []).ToList();
        RefuseOtherReading(earlier, inputs, own, given);

        var merged = JsonSerializer.SerializeToNode(inputs.Method, SettingsJson.Options)!.AsObject();
        var now = JsonSerializer.SerializeToNode(own.Method, SettingsJson.Options)!.AsObject();
        foreach (var key in given.Where(now.ContainsKey))
        {
            merged[key] = now[key]?.DeepClone();
        }

        // Rainfall tables and gauges may have come from that run's files.
        var method = merged.Deserialize<MethodSettings>(SettingsJson.Options)!;
        return method with { Floods = method.Floods.WithTablesOf(inputs.Method.Floods) };
    }

    private static void RefuseOtherReading(Run earlier, RunInputs inputs, PipelineSettings own, List<string> given)
    {
        var then =
            inputs.ReadWith.Count > 0
                ? inputs.ReadWith
                : DecidingSettings.OfReading(new PipelineSettings { Input = inputs.Input });
        var differing = DecidingSettings
            .OfReading(own)
            .Except(then)
            .Select(pair => pair.Key)
            .Intersect(given)
            .Except([DecidingSettings.SourcesKey])
            .ToList();
        if (differing.Count > 0)
        {
            throw new UnusableInputException(
                $"The settings in {string.Join(", ", differing)} decide how files are read, and differ from those of "
                    + $"run {earlier.Id}. With no [[sources]], a rerun repeats that run's input and reads no file. "
                    + "Add [[sources]], or give the files to 'riskpipeline run'."
            );
        }
    }
}
