using System.Diagnostics.CodeAnalysis;

namespace RiskPipeline.Pipeline;

/// <summary>
/// Lets a stage outlast its message. RabbitMQ takes back a message that stays unacknowledged beyond its consumer
/// timeout, which would start a long stage again for ever. The run's lock and the sweep stand in for the message.
/// </summary>
/// <param name="most">How many stages may be at work at once.</param>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made.")]
internal sealed class LongWork(int most)
{
    // Short work ends within this, and so keeps the bus's quick retries.
    private static readonly TimeSpan AcknowledgeAfter = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim places = new(most);

    /// <summary>
    /// Returns when the work has ended, or has lasted long enough to go on alone. Where no place comes free in that
    /// time, the work is left for the sweep to send again.
    /// </summary>
    public async Task RunAsync(Func<Task> work)
    {
        var patienceEnds = Task.Delay(AcknowledgeAfter);
        if (!await places.WaitAsync(AcknowledgeAfter))
        {
            return;
        }

        // The dispatcher logs and counts an error, so one that comes after the acknowledgement is not lost.
        var started = Task.Run(async () =>
        {
            try
            {
                await work();
            }
            finally
            {
                places.Release();
            }
        });
        await await Task.WhenAny(started, patienceEnds);
    }
}
