using System.Text;
using CliffordCnf.Peephole;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.Peephole;

/// <summary>Seeded terms, and programs as text that are on their coupling graph.</summary>
internal static class ProgramDraws
{
    private static readonly string[] OneQubit = ["h", "h", "s", "sdg", "x", "z", "sx", "t", "t", "t", "tdg", "tdg"];
    private static readonly string[] TwoQubit = ["cx", "cx", "cx", "cx", "cx", "cx", "cz", "cy", "swap"];

    public static Terms Terms(this Random random, int qubits)
    {
        var drawn = random.Problem(qubits, 0);
        Metric[] metrics = [.. random.Shuffled(4).Take(random.Next(1, 3)).Select(index => (Metric)index)];
        return new Terms(new(drawn.Gates, drawn.Coupling), metrics, drawn.Permute);
    }

    /// <summary>
    /// Clifford+T, with Toffoli and controlled-phase gates, and if asked for with all that is not unitary.
    /// </summary>
    public static string Qasm(this Random random, Coupling coupling, int statements, bool unitary)
    {
        var text =
            new StringBuilder($"OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[{coupling.Qubits}];\ncreg c[2];\n");
        foreach ((int a, int b) in random.Pairs(coupling, statements))
        {
            int third = random.Next(coupling.Qubits);
            text.AppendLine(random.Next(unitary ? 34 : 40) switch
            {
                < 16 => $"{random.Pick(TwoQubit)} q[{a}],q[{b}];",
                16 => $"cu1(0.3) q[{a}],q[{b}];",
                17 when third != a && third != b => $"ccx q[{a}],q[{b}],q[{third}];",
                18 => $"rx(0.3) q[{a}];",
                < 34 => $"{random.Pick(OneQubit)} q[{a}];",
                < 36 => $"measure q[{a}] -> c[{random.Next(2)}];",
                < 38 => $"if(c=={random.Next(4)}) {random.Pick(["h", "x", "t"])} q[{a}];",
                38 => $"reset q[{a}];",
                _ => $"barrier q[{a}],q[{b}];",
            });
        }
        return text.ToString();
    }

    public static string Stim(this Random random, Coupling coupling, int statements)
    {
        var text = new StringBuilder($"M 0\nI {coupling.Qubits - 1}\n");
        foreach ((int a, int b) in random.Pairs(coupling, statements))
        {
            text.AppendLine(random.Next(30) switch
            {
                < 16 => $"{random.Pick(["CX", "CX", "CX", "CZ", "ISWAP", "XCY"])} {a} {b}",
                < 24 => $"{random.Pick(["H", "S", "SQRT_X", "C_XYZ", "Y"])} {a}",
                _ => random.Pick([$"M {a} {b}", $"MRX {a}", $"MPP X{a}*Z{b}", $"CX rec[-1] {a}", $"X_ERROR(0.1) {a}",
                    $"DEPOLARIZE2(0.1) {a} {b}", "DETECTOR rec[-1]", $"R {a}", $"REPEAT 2 {{\nH {a}\nM {b}\n}}"]),
            });
        }
        return text.ToString();
    }

    /// <summary>A slice with nothing around it.</summary>
    public static Slice SliceOf(this Terms terms, Instruction[] instructions)
    {
        int n = terms.Qubits;
        return new Slice(
            terms, instructions, new Depths[n], new Depths[n], new bool[n], new bool[n], [.. Enumerable.Range(0, n)]);
    }

    // Pairs recur, as in real circuits; otherwise there would be little to gain and so little to get wrong.
    private static IEnumerable<(int, int)> Pairs(this Random random, Coupling coupling, int count)
    {
        (int A, int B)[] arcs = [.. coupling.Arcs()];
        (int A, int B) pair = random.Pick(arcs);
        for (int index = 0; index < count; index++)
            yield return pair = random.Next(3) switch { 0 => random.Pick(arcs), 1 => (pair.B, pair.A), _ => pair };
    }
}
