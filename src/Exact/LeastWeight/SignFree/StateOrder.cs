using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight.SignFree;

/// <summary>A target state with its qubits in one order.</summary>
internal readonly record struct StateOrder(SmallState State, int Class, int[] Order)
{
    /// <summary>One order for each state that the target may be, signs aside.</summary>
    public static StateOrder[] All(Boundary target, bool permute)
    {
        int n = target.Qubits;
        HashSet<ulong> keys = [];
        List<StateOrder> all = [];
        foreach (int[] order in Permutations.Of(n).Take(permute ? int.MaxValue : 1))
            if (SmallState.Of(target.Group, order) is var state && keys.Add(state.Key(n)))
                all.Add(new StateOrder(state, LocalClasses.On(n).Of(state.Key(n)), order));
        return [.. all];
    }
}
