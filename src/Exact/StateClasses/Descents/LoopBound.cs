using System.Numerics;
using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact.StateClasses.Descents;

/// <summary>A lower bound on the loops in a tensor network for a state. One object serves one thread.</summary>
/// <remarks>
/// The nodes of a network can be taken as GHZ states. Measuring a leg adds no loop, and one of its three letters cuts
/// the edges of its node. In a core, that node is on a loop or between two parts that each have one. Either way, each
/// factor of what is left needs a loop less.
/// </remarks>
internal sealed class LoopBound
{
    // Trying fewer vertices, or none on a small core, only weakens the bound. These values were the fastest.
    private const int Tried = 3, SmallCore = 5;

    // A factor of a core has five vertices or more.
    private const int TwoFactors = 10;

    /// <summary>The cores looked at so far, as a measure of work.</summary>
    public long Cores { get; private set; }

    /// <summary>False only if some factor of the state has no network with so many loops.</summary>
    /// <param name="state">Any state.</param>
    /// <param name="loops">At least 0.</param>
    /// <param name="first">The vertices are tried from here on, so that few sets are measured in two orders.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Allows(in GraphState state, int loops, int first = 0)
    {
        Cores++;
        GraphState core = state.Core();
        int size = BitOperations.PopCount(core.Vertices);
        if (loops == 0 || size <= loops + SmallCore)
            return loops > 0 || size == 0;
        if (size >= TwoFactors && core.FirstFactor() is var factor && factor != core.Vertices)
        {
            return Allows(core with { Vertices = factor }, loops)
                && Allows(core with { Vertices = core.Vertices ^ factor }, loops);
        }
        uint left = BitOperations.RotateRight(core.Vertices, first);
        for (int tried = 0; tried < Tried; tried++, left &= left - 1)
        {
            int vertex = (BitOperations.TrailingZeroCount(left) + first) & 31;
            if (!Allows(core.Measured(vertex, 0), loops - 1, vertex + 1)
                && !Allows(core.Measured(vertex, 2), loops - 1, vertex + 1)
                && !Allows(core.Measured(vertex, 1), loops - 1, vertex + 1))
                return false;
        }
        return true;
    }
}
