using RiskPipeline.Compute.Methods.Routes;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>Counts a list as it streams past in rank order. Its size does not grow with the list.</summary>
internal sealed class Tally(MethodSettings method)
{
    private const int MostStrips = 10;

    private readonly long[] failing = new long[method.AllScenarios().Count];
    private readonly double?[] losses = new double?[method.AllScenarios().Count];
    private readonly long[] priorities = new long[Enum.GetValues<Priority>().Length];
    private readonly long[] missing = new long[Columns.IdLimit];
    private readonly long[] assumed = new long[Columns.IdLimit];
    private readonly List<string> firstIds = [];
    private readonly List<StormOutcome> outcomes = [];
    private readonly Dictionary<(int Row, int Column), long> matrix = [];
    private readonly MapCounter map = new();
    private readonly StripGatherer strips = new(MostStrips);
    private readonly long[] floodMethods = new long[Enum.GetValues<FloodMethod>().Max(one => (int)one) + 1];
    private double? urgentCost;
    private long urgentUnpriced;
    private double? closuresPerYr;
    private double? washoutsPerYr;
    private long notAssessed;
    private long failCrossCheck;
    private long bridges;
    private long codedCulverts;

    public void Add(Assessment culvert)
    {
        priorities[(int)culvert.Verdict.Priority]++;
        notAssessed += culvert.IsAssessed() ? 0 : 1;
        failCrossCheck += culvert.Full?.CrossCheck is { Fails: true } ? 1 : 0;
        bridges += culvert.Kind == CrossingKind.Bridge ? 1 : 0;
        codedCulverts += culvert is { Kind: not CrossingKind.Bridge, Bridge: not null } ? 1 : 0;
        foreach (var column in culvert.Missing)
        {
            missing[column]++;
        }

        foreach (var assumption in culvert.Assumed)
        {
            assumed[assumption.ColumnId]++;
        }

        for (var i = 0; i < culvert.Core.Scenarios.Length; i++)
        {
            failing[i] += culvert.Core.Scenarios[i].ReturnPeriodFloodYr < culvert.AcceptedYr ? 1 : 0;
        }

        var scenarioLosses = culvert.Full?.Loss?.Scenarios ?? [];
        for (var i = 0; i < scenarioLosses.Length; i++)
        {
            losses[i] = (losses[i] ?? 0) + scenarioLosses[i].Owner + scenarioLosses[i].Users;
        }

        if (scenarioLosses is [var today, ..])
        {
            closuresPerYr = (closuresPerYr ?? 0) + (1 / today.ClosureYr ?? 0);
            washoutsPerYr = (washoutsPerYr ?? 0) + (1 / today.WashoutYr ?? 0);
        }

        if (culvert.Core.FloodMethod is { } floodMethod)
        {
            floodMethods[(int)floodMethod]++;
        }

        if (culvert.Verdict.Priority <= Priority.ActSoon)
        {
            AddUrgent(culvert);
        }

        if (firstIds.Count < 10)
        {
            firstIds.Add(culvert.Site.Id);
        }

        if (culvert.Site.Storm is { } outcome)
        {
            outcomes.Add(outcome);
        }

        if (RiskCell.PlaceOf(culvert) is { } place)
        {
            matrix[place] = matrix.GetValueOrDefault(place) + 1;
        }

        if (culvert.Site is { Lat: { } lat, Lon: { } lon })
        {
            map.Add(lat, lon, culvert.Verdict.Priority, culvert.IsAssessed());
        }

        strips.Add(culvert);
    }

    public RunSummary Summary() =>
        new()
        {
            Priorities = Enum.GetValues<Priority>()
                .ToDictionary(priority => priority, priority => priorities[(int)priority]),
            NotAssessed = notAssessed,
            FailCrossCheck = failCrossCheck,
            Bridges = bridges,
            CodedCulverts = codedCulverts,
            UrgentCost = urgentCost,
            UrgentUnpriced = urgentUnpriced,
            ClosuresPerYr = closuresPerYr,
            WashoutsPerYr = washoutsPerYr,
            FloodMethods = Enum.GetValues<FloodMethod>()
                .Where(one => floodMethods[(int)one] > 0)
                .OrderByDescending(one => floodMethods[(int)one])
                .ToDictionary(one => one, one => floodMethods[(int)one]),
            Missing = ByColumn(missing),
            Assumed = ByColumn(assumed),
            FirstIds = firstIds,
            Scenarios =
            [
                .. method.AllScenarios().Select((one, i) => new ScenarioTotal(one.Name, failing[i], losses[i])),
            ],
            RiskMatrix =
            [
                .. from cell in matrix
                orderby cell.Key
                let likelihood = cell.Key.Row < RiskCell.Classes ? cell.Key.Row : default(int?)
                select new RiskCell(likelihood, cell.Key.Column, cell.Value, IsByWashout: true),
            ],
            Map = map.Grid(),
            LastStorm = StormLesson.Of(outcomes),
            Strips = strips.Strips(),
        };

    private void AddUrgent(Assessment culvert)
    {
        if (culvert.Recommendation is { Cost: { } cost } advice)
        {
            urgentCost = (urgentCost ?? 0) + cost + (advice.IsCleanedFirst ? method.Economy.Prices.Cleaning : 0);
        }
        else
        {
            urgentUnpriced++;
        }
    }

    private static Dictionary<string, long> ByColumn(long[] counts) =>
        Columns
            .All.Where(column => counts[column.Id] > 0)
            .OrderByDescending(column => counts[column.Id])
            .ToDictionary(column => column.Name, column => counts[column.Id]);
}
