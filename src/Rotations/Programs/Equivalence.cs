using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Programs;

/// <summary>
/// Decides from the replay of one circuit's inverse and another whether they agree, or says that it cannot.
/// </summary>
/// <remarks>
/// Where rotations are left over, each X and Z is carried through them as a sum of strings. The circuits agree just if
/// each ends as itself. The sum may grow too long, and then nothing is decided.
/// </remarks>
internal static class Equivalence
{
    private const int MostStrings = 1 << 16;
    private const long MostWork = 10_000_000;

    // A coefficient below the first is dropped, and one that is off by the second shows a difference.
    private const double Negligible = 1e-13, Telling = 1e-6;

    // As the readers do, the last try takes angles that were rounded to seven decimals for what they stand for.
    private const double Rounded = 2e-7, MostRounded = 1e-4;

    /// <param name="replayWith">Makes the replay under a tolerance.</param>
    /// <param name="wanted">The wire on which each qubit must end; null for any.</param>
    /// <returns>The permutation if they agree; otherwise why not, and whether it is sure that they differ.</returns>
    public static (int[]? Permutation, string? Reason, bool IsSure) Decide(
        int qubits, Func<double, RotationReplay> replayWith, int[]? wanted, CancellationToken cancellation)
    {
        RotationReplay replay = null!;
        foreach (double tolerance in (double[])[.. RotationReplay.Tolerances, Rounded])
        {
            cancellation.ThrowIfCancellationRequested();
            RotationReplay next = replayWith(tolerance);
            replay = next.Rounded <= MostRounded ? next : replay ?? next;
            if (replay.IsEmpty)
                break;
        }
        if (replay.FenceLeft is { } fence)
            return (null, $"{UserText.Quote(fence)} is not shown to act alike in both", false);
        Rotation[] left = replay.Left;
        int[]? moved = replay.Permutation();
        if (left.Length == 0 && moved is not null && wanted?.SequenceEqual(moved) != false)
            return (moved, null, true);

        // One wrong angle leaves all that came before it, and its inverse. Those cancel if the product is cut
        // elsewhere.
        if (moved is not null && wanted?.SequenceEqual(moved) == true)
            left = Shortened(qubits, left);
        int[] ends = new int[qubits];
        long work = 0;
        bool isOpen = false;
        for (int row = 0; row < 2 * qubits; row++)
        {
            (int wire, Letter letter) = (row / 2, row % 2 == 0 ? Letter.X : Letter.Z);
            if (Carried(replay.PullBack(wire, letter), left, ref work, cancellation) is not { } sum)
            {
                isOpen = true;
                continue;
            }
            (Pauli main, double share) = sum.MaxBy(term => Math.Abs(term.Value));
            int qubit = main.Support().First();
            if (share < 0 || sum.Any(term => term.Key != main && Math.Abs(term.Value) > Telling)
                || main != Pauli.OnQubit(qubits, qubit, letter)
                || (letter == Letter.Z ? ends[qubit] != wire && !isOpen : wanted is not null && wanted[qubit] != wire))
                return (null, $"{letter} on wire {wire} at the end is another operator of the start in each"
                    + (left is [var only] ? $"; a rotation by {only.Angle} about {only.Axis} is left over" : ""), true);
            ends[qubit] = wire;
        }
        return isOpen
            ? (null, $"{left.Length} rotations do not cancel by merging, and are too many to multiply out", false)
            : left.All(rotation => rotation.Angle.IsNumber) ? (ends, null, true)
            : (null, "they agree at one value of the parameters, but not by merging alone", false);
    }

    private static Rotation[] Shortened(int qubits, Rotation[] left)
    {
        var replay = new RotationReplay(qubits, RotationReplay.Tolerances[^1]);
        foreach ((Pauli axis, Angle angle) in left[(left.Length / 2)..].Concat(left[..(left.Length / 2)]))
            replay.Rotate(axis, angle);
        return replay.Permutation()?.SequenceEqual(Enumerable.Range(0, qubits)) == true
            && replay.Left.Length < left.Length
            ? Shortened(qubits, replay.Left)
            : left;
    }

    // A rotation by θ about P pulls a Q that anticommutes with it back to cos θ · Q + sin θ · iPQ.
    private static Dictionary<Pauli, double>? Carried(
        Pauli start, Rotation[] rotations, ref long work, CancellationToken cancellation)
    {
        Dictionary<Pauli, double> sum = new() { [start with { Negative = false }] = start.Negative ? -1 : 1 };
        foreach ((Pauli axis, Angle angle) in rotations.Reverse())
        {
            cancellation.ThrowIfCancellationRequested();
            KeyValuePair<Pauli, double>[] crossed = [.. sum.Where(term => !term.Key.CommutesWith(axis))];
            if (sum.Count > MostStrings || (work += sum.Count + 20L * crossed.Length) > MostWork)
                return null;
            (double sin, double cos) = Math.SinCos(ValueOf(angle));
            foreach ((Pauli text, double share) in crossed)
                sum[text] = cos * share;
            foreach ((Pauli text, double share) in crossed)
            {
                Pauli product = axis.Times(text);
                Pauli plain = product with { Negative = false };
                sum[plain] = sum.GetValueOrDefault(plain) + (product.Negative ? -sin : sin) * share;
            }
            foreach ((Pauli text, _) in crossed)
                foreach (Pauli touched in (Pauli[])[text, axis.Times(text) with { Negative = false }])
                    if (Math.Abs(sum.GetValueOrDefault(touched, 1)) < Negligible)
                        sum.Remove(touched);
        }
        return sum;
    }

    // Each parameter gets a value of no special kind, from its name.
    private static double ValueOf(Angle angle) => angle.Radians + angle.Terms.ToArray().Sum(term => term.Factor
        * (1 + SplitMix.For(0, [.. term.Name.Select(letter => (int)letter)]).Below(1 << 30) / (double)(1 << 30)));
}
