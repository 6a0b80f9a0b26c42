using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>Reads NVDB objects by their type, whatever form they came in.</summary>
/// <param name="sourceType">The type of objects that do not say.</param>
/// <param name="units">The units that a table's headings give.</param>
internal sealed class NvdbReader(Source source, int sourceType, Dictionary<NvdbField, string> units)
{
    private readonly NvdbCulverts culverts = new(source, units);
    private readonly NvdbBridges bridges = new(source);
    private readonly NvdbCondition condition = new(source);
    private readonly HashSet<string> noted = [];

    /// <summary>Begins a source of objects that are not in a table.</summary>
    public static NvdbReader Begin(InputFile file, int type, string container, Intake intake)
    {
        var source = intake.Begin(file.Name, file);
        source.Format = $"{NvdbTypes.Describe(type)}, {container}";
        return new(source, type, []);
    }

    public Source Source => source;

    /// <summary>Notes for <c>check</c> what a heading or property was read as.</summary>
    public void Note(string header, NvdbField? field)
    {
        if (noted.Count < 1000 && header.Length > 0 && noted.Add(header))
        {
            var column = field?.UseIn(sourceType);
            var unit = column is not null && field?.Unit is { } usual ? units.GetValueOrDefault(field, usual) : null;
            source.Columns.Add(new ColumnUse(header, column, unit));
        }
    }

    public void Read(NvdbObject item)
    {
        var type = item.Whole(NvdbField.Type) ?? sourceType;
        var isCondition = type is NvdbTypes.Grade or NvdbTypes.Damage;
        var id = isCondition ? NvdbCondition.ParentOf(item) : item[NvdbField.Id];
        var hasOwnId = isCondition && id.Length == 0 && item.MayBeNamedByParent && item[NvdbField.Id].Length > 0;
        id = hasOwnId ? Orphans.KeyOf(item[NvdbField.Id]) : id;
        source.Begin(item.Row, id.EndsWith(".0", StringComparison.Ordinal) ? id[..^2] : id);
        var end = EndOf(item[NvdbField.EndDate]);
        if (type is NvdbTypes.Culvert or NvdbTypes.Bridge)
        {
            ReadCrossing(item, type, end);
        }
        else if (isCondition && source.Draft.Id.Length == 0)
        {
            source.Intake.Orphans.Add(source.Draft.From);
        }
        else if (WhyUnused(item, type, end) is { } cause)
        {
            source.LeaveUnmatched(cause);
        }
        else if (isCondition)
        {
            condition.Read(item, hasOwnId);
        }
        else
        {
            ReadTraffic(item);
        }
    }

    // That there is an end date matters more than which, so month first will do. The year 9999 is a database's "never".
    private DateOnly? EndOf(string text)
    {
        if (UserText.IsUnknown(text) || text.StartsWith("9999-", StringComparison.Ordinal))
        {
            return null;
        }

        var end = Dates.Parse(text) ?? Dates.Parse(text, isMonthFirst: true);
        if (end is null)
        {
            source.Draft.Warn(
                null,
                $"the end date '{UserText.Shorten(text)}' is not a date, so the object was taken to be open",
                $"sluttdatoen «{UserText.Shorten(text)}» er ikke en dato, så objektet ble regnet som gjeldende"
            );
        }

        return end;
    }

    private static Phrase? WhyUnused(NvdbObject item, int type, DateOnly? end)
    {
        if (NvdbTypes.Describe(type) is null)
        {
            return Say(
                $"the object is of type {type}, which is not read",
                $"objektet er av type {type}, som ikke leses"
            );
        }

        if (item.IsShifted)
        {
            return HeadedTable.ShiftedCause;
        }

        return end is null
            ? null
            : Say(
                $"the record was closed on {end.Value}, and is not used",
                $"registreringen ble lukket {end.Value}, og brukes ikke"
            );
    }

    private void ReadCrossing(NvdbObject item, int type, DateOnly? end)
    {
        if (source.Draft.Id.Length == 0)
        {
            source.Reject(Role.Culvert, new Phrase("the object has no usable id", "objektet har ingen brukbar id"));
        }
        else if (item.IsShifted)
        {
            source.SubmitShifted(CoreColumns.Shape, item[NvdbField.Shape]);
        }
        else if (end is not null)
        {
            var closed = source.Intake.ClosedVersions;
            var id = source.Draft.Id;
            closed[id] = Math.Max(closed.GetValueOrDefault(id), item.Whole(NvdbField.Version) ?? 0);
            source.Exclude(Say($"the object was closed on {end.Value}", $"objektet ble lukket {end.Value}"));
        }
        else if (type == NvdbTypes.Bridge)
        {
            bridges.Read(item, culverts);
        }
        else
        {
            culverts.Read(item);
        }
    }

    private void ReadTraffic(NvdbObject item)
    {
        source.Read(CoreColumns.Aadt, item[NvdbField.Aadt], item.IsNumber(NvdbField.Aadt));
        if (source.Draft.ToRecord().Find(CoreColumns.Aadt) is { } entry)
        {
            var traffic = source.Intake.Traffic;
            var extents = RoadReferences.Extents(item, RoadReferences.Of(item), traffic);
            traffic.Add(entry, item.Whole(NvdbField.Year) ?? 0, extents);
        }
        else
        {
            source.LeaveUnmatched(
                new Phrase(
                    "the traffic record has no ÅDT, and is not used",
                    "trafikkregistreringen har ingen ÅDT, og brukes ikke"
                )
            );
        }
    }
}
