using Cronos;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>
/// Starts the nightly run when it is due. Missed nights make one run. When the clocks go forward a skipped time
/// fires at the change, and when they go back a repeated time fires once.
/// </summary>
public sealed class NightlySchedule(CronExpression cron, TimeZoneInfo zone)
{
    /// <summary>Null where no nightly run is configured.</summary>
    public static NightlySchedule? From(ScheduleSettings settings)
    {
        if (settings.Cron is null)
        {
            return null;
        }

        if (!CronExpression.TryParse(settings.Cron, out var cron))
        {
            throw new UnusableInputException(
                $"schedule.cron '{settings.Cron}' is not a cron expression such as \"30 2 * * *\"."
            );
        }

        return new NightlySchedule(cron, ZoneOf(settings.TimeZone));
    }

    /// <summary>The id of the run that this call started, if it started one.</summary>
    public long? StartIfDue(Store store, DateTimeOffset now)
    {
        var lastDue = store.Upkeep.LastDue();
        var due =
            now > lastDue
                ? cron.GetOccurrences(lastDue, now, zone, fromInclusive: false, toInclusive: true)
                    .LastOrDefault(lastDue)
                : lastDue;
        return due > lastDue ? store.Upkeep.StartNightly(lastDue, due) : null;
    }

    /// <summary>Windows has its own names for zones, and this program carries no table to translate them.</summary>
    private static TimeZoneInfo ZoneOf(string name)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
        {
            return zone;
        }

        if (name == "Europe/Oslo" && TimeZoneInfo.TryFindSystemTimeZoneById("W. Europe Standard Time", out zone))
        {
            return zone;
        }

        var hint = OperatingSystem.IsWindows() ? " Windows needs its own names, which 'tzutil /l' lists." : "";
        throw new UnusableInputException(
            $"schedule.time_zone '{name}' is not a time zone that this machine knows.{hint}"
        );
    }
}
