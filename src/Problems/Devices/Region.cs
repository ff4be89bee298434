namespace CliffordCnf.Problems.Devices;

/// <summary>
/// As many qubits of a device as a problem has wires. The problem chooses its layout, and this turns it into problems
/// on these qubits that do not.
/// </summary>
internal sealed record Region(Problem Task, int[] Qubits)
{
    /// <summary>Whether one problem, with free outputs, stands for all orders of the qubits.</summary>
    public bool OrderIsFree => Task.Symmetries.StartIsSymmetric;

    /// <summary>Enough orders of the qubits to hold a cheapest circuit for each layout on them.</summary>
    public IEnumerable<int[]> Orders() => Permutations.Of(Qubits.Length).Take(OrderIsFree ? 1 : int.MaxValue);

    /// <summary>The normalised problem in which wire w is <c>Qubits[order[w]]</c>.</summary>
    public Problem Posed(int[] order) => Task with
    {
        Device = Task.Device.Whole!.On(Array.ConvertAll(order, place => Qubits[place])),
        Permute = Task.Permute || OrderIsFree,
    };

    /// <summary>A solution of the task, from one of a posed problem. Moved outputs become another layout.</summary>
    public Solution Lifted(Solution found) => !OrderIsFree ? found : found.Unpermuted() with
    {
        Device = Task.Device.Whole!.On([.. found.Permutation.Select(wire => found.Layout![wire])]),
    };
}
