using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CliffordCnf.Exact.FewestGates.PairColours;
using Lanes = System.Runtime.Intrinsics.Vector256<ushort>;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Colour refinement on unitaries that no one-qubit gate at either end affects, for sixteen at once, one to a lane.
/// Each input has three rows, the images of X, Z and Y, and each output three columns, the same for the inverse. A row
/// or column sums up the qubits that it acts on, and a qubit its three, so no letter's name enters.
/// </summary>
internal static class UnitaryColours
{
    private const int Rounds = 2;

    /// <summary>Gives a vector of colours for each qubit, and three for the rows of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public static void Refine(ReadOnlySpan<PackedRows> sets, Span<Lanes> colours, Span<Lanes> rowColours)
    {
        int n = colours.Length;
        Span<Lanes> ofX = stackalloc Lanes[n], ofZ = stackalloc Lanes[n];
        Span<Acting> rows = stackalloc Acting[n * n], columns = stackalloc Acting[n * n];
        Transpose(sets, ofX, more: false);
        Transpose(sets, ofZ, more: true);
        for (int output = 0; output < n; output++)
        {
            Lanes first = ofX[output] << 8 - n, second = ofZ[output] << 8 - n;
            for (int input = n - 1; input >= 0; input--, first += first, second += second)
            {
                Lanes xx = Top(first << 8), xz = Top(first), zx = Top(second << 8), zz = Top(second);
                rows[input * n + output] = new Acting { X = xx | xz, Z = zx | zz, Y = xx ^ zx | xz ^ zz };
                columns[output * n + input] = new Acting { X = xx | zx, Z = xz | zz, Y = xx ^ xz | zx ^ zz };
            }
        }

        colours.Fill(Vector256.Create((ushort)0x1357));
        for (int round = 0; round < Rounds; round++)
        {
            Gather(columns, colours, ofX, rowColours);
            Gather(rows, ofX, colours, rowColours);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Top(Lanes bits) => (bits.AsInt16() >> 15).AsUInt16();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(
        ReadOnlySpan<Acting> lines, ReadOnlySpan<Lanes> colours, Span<Lanes> next, Span<Lanes> sums)
    {
        int n = colours.Length;
        for (int qubit = 0; qubit < colours.Length; qubit++)
        {
            ReadOnlySpan<Acting> acting = lines.Slice(qubit * n, n);
            Lanes own = Vector256.Create((ushort)0x4E6D), seed = colours[qubit] >>> 1;
            Lanes x = seed + (own & acting[qubit].X), z = seed + (own & acting[qubit].Z);
            Lanes y = seed + (own & acting[qubit].Y);
            for (int other = 0; other < acting.Length; other++)
            {
                Lanes colour = colours[other];
                ref readonly Acting on = ref acting[other];
                (x, z, y) = (x + (colour & on.X), z + (colour & on.Z), y + (colour & on.Y));
            }
            (sums[3 * qubit + 2], sums[3 * qubit + 1], sums[3 * qubit]) = (y, z, x);
            next[qubit] = Mix(Mix(x) + Mix(z) + Mix(y));
        }
    }

    /// <summary>For one qubit's three rows or columns, the lanes in which each acts on another qubit.</summary>
    private struct Acting
    {
        public Lanes X, Z, Y;
    }
}
