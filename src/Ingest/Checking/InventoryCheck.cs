using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Grids;
using RiskPipeline.Ingest.Roads;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Ingest.Checking;

/// <summary>Reads sources as a run would, and says what they hold and lack. Nothing is stored.</summary>
public static class InventoryCheck
{
    /// <exception cref="Model.UnusableInputException">A source is missing, unreadable or cut off.</exception>
    /// <param name="mappings">Takes the mappings to start from, also where a file then stops the check.</param>
    public static async Task<CheckReport> RunAsync(
        PipelineSettings settings,
        IReadOnlyList<SourceSettings> sources,
        ICollection<SuggestedMapping> mappings,
        CancellationToken cancellation
    )
    {
        var method = settings.Method;
        var census = new Census();
        using var intake = new Intake(settings.Input, census, cancellation) { Suggestions = mappings };
        var grids = new GridIntake(intake, settings.Grids);

        // The first culvert comes when all files, and so all rainfall tables, have been read.
        var floods = new Lazy<FloodSettings>(() =>
            method.Floods.WithTablesOf(new() { Idf = [.. intake.Idf.ToTables()], Gauges = [.. intake.Gauges.Values] })
        );
        census.Assessor = new(() => new Assessor(method with { Depth = Depth.Screening, Floods = floods.Value }));
        census.GridValues = new(() => new GridValues(grids.Check(), settings));
        await Inventory.ReadAsync(sources, intake, grids, new RoadIntake(intake, settings.Roads, contents: null));
        var files =
            from source in intake.Sources
            select new CheckedFile(source.Name, source.Format, source.Summary.Records, source.Columns);
        var gaps = census.Gaps.Values.OrderByDescending(gap => (gap.Unlocks, gap.Lacking));
        var suspects = census.Suspects.Values.OrderBy(kind => kind.Severity).ThenByDescending(kind => kind.Count);
        return new CheckReport(
            Inventory.WhyNoCulvert(intake),
            intake.Tally,
            [.. files],
            intake.Skipped.ConvertAll(skipped => skipped.English),
            [.. census.Fields()],
            census.Assessable,
            [.. gaps.ThenBy(gap => gap.Field, StringComparer.Ordinal)],
            [.. suspects.ThenBy(kind => kind.Column, StringComparer.Ordinal)]
        )
        {
            Grids = grids.Check(),
            Mappings = [.. mappings],
            Floods = census.Floods.ToOutlook(floods.Value.Gauges),
        };
    }

    /// <summary>A size is measured, and a catchment delineated, in one go.</summary>
    private static string FieldOf(Column column, List<Column> missing)
    {
        if (column == HeightM || column == WidthM || column == DiameterM)
        {
            return "size (diameter_m, or height_m and width_m)";
        }

        var lacksCatchment = missing.Contains(AreaKm2) && missing.Contains(RunoffLSKm2);
        return lacksCatchment && (column == AreaKm2 || column == RunoffLSKm2)
            ? "catchment (area_km2 and runoff_l_s_km2)"
            : column.Name;
    }

    private sealed class Census : IInventorySink
    {
        private const int MostExamples = 3;

        private static readonly Column[] AlwaysShown =
        [
            Route,
            Lat,
            CoreColumns.Shape,
            HeightM,
            DiameterM,
            WidthM,
            CoverM,
            LengthM,
            Slope,
            CoreColumns.Material,
            AreaKm2,
            RunoffLSKm2,
            Inspected,
            Aadt,
        ];

        private readonly long[] filled = new long[Columns.IdLimit];
        private readonly long[] invalid = new long[Columns.IdLimit];

        public Lazy<Assessor>? Assessor { get; set; }

        public Lazy<GridValues>? GridValues { get; set; }

        public FloodCensus Floods { get; } = new();

        public long Assessable { get; private set; }

        public Dictionary<string, Gap> Gaps { get; } = [];

        public Dictionary<(Severity, string?), Suspects> Suspects { get; } = [];

        public IEnumerable<FieldCount> Fields() =>
            Columns
                .All.Where(column => filled[column.Id] + invalid[column.Id] > 0 || AlwaysShown.Contains(column))
                .Select(column => new FieldCount(column.Name, filled[column.Id], invalid[column.Id]));

        public void Add(CulvertRecord culvert)
        {
            foreach (ref readonly var entry in culvert.Entries)
            {
                (entry.Origin == Origin.Invalid ? invalid : filled)[entry.Column.Id]++;
            }

            var record = GridValues!.Value.AddTo(culvert);
            var assessment = Assessor!.Value.Assess(record);
            Floods.Add(record, assessment);
            if (
                assessment.Core.Today.ReturnPeriodFloodYr.HasValue
                && !assessment.Caveats.HasFlag(Caveats.OutletControlUnchecked)
            )
            {
                Assessable++;
                return;
            }

            var missing = assessment.Missing.Select(Columns.ById).ToList();
            var fields = missing.Select(column => FieldOf(column, missing)).Distinct().ToList();
            foreach (var field in fields)
            {
                var gap = Gaps.GetValueOrDefault(field) ?? new Gap(field, 0, 0);
                Gaps[field] = new Gap(field, gap.Lacking + 1, gap.Unlocks + (fields.Count == 1 ? 1 : 0));
            }
        }

        public void Add(Finding finding)
        {
            var kind = Suspects.GetValueOrDefault((finding.Severity, finding.Column))
                ?? new Suspects(finding.Severity, finding.Column, 0, []);
            Suspects[(finding.Severity, finding.Column)] = kind with
            {
                Count = kind.Count + 1,
                Examples = kind.Count < MostExamples ? [.. kind.Examples, finding] : kind.Examples,
            };
        }
    }
}
