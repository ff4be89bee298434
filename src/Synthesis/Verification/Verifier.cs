using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>Decides whether a circuit, a tableau or a list of rows meets a problem.</summary>
internal static class Verifier
{
    /// <summary>How much a text says: a circuit more than a whole tableau, and that more than other rows.</summary>
    public static int Detail(InputText text, ReadOptions spelling) => InputReader.IsCircuit(text) ? 2
        : InputReader.Read(text, spelling).Target is var target
            && target.Rows.Count == 2 * target.Qubits ? 1 : 0;

    /// <param name="target">The target and the constraints.</param>
    /// <param name="source">The candidate.</param>
    /// <param name="options">What the user asked for. Gates are checked only if gates or a device are given.</param>
    /// <param name="cancellation">Stops the search for a permutation, which then throws.</param>
    public static Comparison Run(
        SynthesisProblem target, InputText source, ProblemOptions options, CancellationToken cancellation)
    {
        Problem problem = target.Problem;
        int n = problem.Qubits;
        int[] identity = [.. Enumerable.Range(0, n)];
        if (problem.Device.ChoosesLayout || options is { Device: not null, Layout: null }
            && WireNotes.Read(source, WireNotes.Layout, n, Limits.Qubits) is not null)
        {
            Device whole = problem.Device.Whole!;
            int[] chosen = WireNotes.Read(source, WireNotes.Layout, n, whole.Coupling.Qubits)
                ?? throw new InputException(source.Name, $"{OptionName.Of("layout", "auto")} needs a comment with {n} "
                    + $"of the device's qubits, as in '{WireNotes.Layout}4,5,9'; or give the list itself");
            problem = problem with { Device = whole.On(chosen) };
        }
        int[]? noted = WireNotes.Read(source, WireNotes.Permutation, n, n) ?? WireNotes.PermutationOf(source, n);
        Outcomes? measured = null;
        if (options.OnDevice || WireNotes.SaysOnDevice(source))
        {
            IReadOnlyList<int> layout = problem.Device.Layout
                ?? WireNotes.Read(source, WireNotes.Layout, n, Limits.Qubits) ?? identity;
            if (DeviceCircuit.OnWires(source, layout, out int stray) is not { } onWires)
                return new($"qubit {stray} is used, but is not in the layout {string.Join(',', layout)}", identity, []);
            measured = new Outcomes(InputReader.Read(source, new ReadOptions { Match = Match.State }).Surroundings,
                qubit => Enumerable.Range(0, n).FirstOrDefault(wire => layout[wire] == qubit, -1));
            source = onWires;
        }
        var candidate = new Candidate(source, problem, options.Spelling);
        if (candidate.Input.Target.Qubits != n)
            return new($"there are {candidate.Input.Target.Qubits} qubits, not {n}", identity, []);
        bool checksGates = options is not { Gates: null, CxOnly: false, Device: null, Weights: null };
        string? breach = Breach(problem, candidate.Input, source, checksGates);

        var wanted = new Outcomes(target.Surroundings);
        measured ??= new Outcomes(candidate.Input.Surroundings);

        // A file that states its permutation is held to it, since its reader will rely on that.
        Comparison result = Compare(problem.Permute ? noted ?? identity : identity);
        // If the target states one too, the candidate's may count from the circuit that both were made of.
        if (result.Difference is not null && problem.Permute && noted is not null && target.StatedPermutation is { } own
            && Compare([.. WireNotes.Composed(Permutations.Inverse(own), noted, n)!]) is { Difference: null } fitting)
        {
            result = fitting;
        }
        else if (result.Difference is not null && problem.Permute && noted is null)
        {
            result = Relabellings.Of(problem, candidate.Rows, wanted.Fits(measured), cancellation).Select(Compare)
                .FirstOrDefault(other => other.Difference is null)
                ?? result with { Difference = $"no permutation fits; without one, {result.Difference}" };
        }
        else if (result.Difference is not null && noted is not null && !noted.SequenceEqual(identity))
        {
            result = result with
            {
                Difference = result.Difference + (problem.Permute
                    ? $", under the permutation {string.Join(',', noted)} that a comment states"
                    : $"; a comment states a permutation, which {OptionName.Of("permute")} would allow"),
            };
        }
        Solution? given = candidate.Input.Circuit is { } circuit ? new Solution(circuit) : null;
        // Only a gate of the device has a weight.
        if (given is not null && problem.Device.Refusal(given.Circuit) is null)
            given = problem.Device.Attach(given);
        return result with
        {
            Difference = result.Difference ?? breach,
            Circuit = given,
            OnlyOneMeasures = wanted.IsEmpty != measured.IsEmpty && target.Surroundings is not null
                && candidate.Input.Surroundings is not null,
        };

        Comparison Compare(int[] permutation) => candidate.Compare(permutation) is var gates && gates.Difference is null
            ? gates with { Difference = wanted.Difference(measured, permutation) }
            : gates;
    }

    private static string? Breach(Problem problem, Input input, InputText source, bool checksGates)
    {
        if (!checksGates && problem.Coupling.IsUnrestricted && problem.MaxTwoQubit is null)
            return null;
        Circuit circuit = input.Circuit
            ?? throw new InputException(
                source.Name, "gates can be checked only in a circuit that is short enough to list");
        return Replay.GateFault(problem, circuit, anyGate: !checksGates);
    }
}
