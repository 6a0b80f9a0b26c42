using System.Runtime.InteropServices;

namespace RiskPipeline.Reporting.Wording;

/// <summary>
/// Remembers the texts made from short lists, which repeat through a network: a few hundred lists of assumptions cover
/// half a million culverts. It has a fixed size, and threads may share it because a slot is replaced whole.
/// </summary>
internal sealed class RepeatedTexts<T>(Func<T[], string> spell)
    where T : unmanaged
{
    private readonly Slot?[] slots = new Slot[1 << 12];

    public string Of(T[] items)
    {
        if (items.Length == 0)
        {
            return "";
        }

        var bytes = MemoryMarshal.AsBytes(items.AsSpan());
        var hash = default(HashCode);
        hash.AddBytes(bytes);
        ref var place = ref slots[hash.ToHashCode() & (slots.Length - 1)];
        return place is { } slot && bytes.SequenceEqual(MemoryMarshal.AsBytes(slot.Items.AsSpan()))
            ? slot.Text
            : (place = new Slot(items, spell(items))).Text;
    }

    private sealed record Slot(T[] Items, string Text);
}
