using System.Runtime.InteropServices;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Groups of choices, of which at most one each may be taken, held in two flat lists.</summary>
internal sealed class ChoiceGroups
{
    private readonly List<Choice> choices = [];
    private readonly List<int> starts = [0];

    public int Count => starts.Count - 1;

    public ReadOnlySpan<Choice> this[int group] => CollectionsMarshal.AsSpan(choices)[starts[group]..starts[group + 1]];

    public void Add(params ReadOnlySpan<Choice> group)
    {
        choices.AddRange(group);
        starts.Add(choices.Count);
    }

    /// <summary>The choice at an index of its group, where -1 is to take none.</summary>
    public Choice At(int group, int index) => index < 0 ? default : this[group][index];
}
