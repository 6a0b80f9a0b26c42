using System.Threading.Channels;

namespace RiskPipeline.Storage.Streams;

/// <summary>A bounded channel between two threads that compute, and so block where others would await.</summary>
public static class Handover
{
    /// <summary>A waiting thread is woken directly, and not by way of the thread pool.</summary>
    public static Channel<T> Of<T>(int capacity) =>
        Channel.CreateBounded<T>(new BoundedChannelOptions(capacity) { AllowSynchronousContinuations = true });

    public static void Put<T>(this Channel<T> channel, T item, CancellationToken cancellation = default) =>
        channel.Writer.WriteAsync(item, cancellation).AsTask().GetAwaiter().GetResult();

    public static IEnumerable<T> TakeAll<T>(this Channel<T> channel, CancellationToken cancellation = default) =>
        channel.Reader.ReadAllAsync(cancellation).ToBlockingEnumerable(cancellation);

    public static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
