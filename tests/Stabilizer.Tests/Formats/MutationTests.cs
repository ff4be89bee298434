using CliffordCnf.Reference;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class MutationTests
{
    // The samples after these are many and short, so each gets fewer rounds.
    private const int LongSamples = 14;

    private static readonly string[] Samples =
    [
        Version2
            + "\ngate g(t) a,b { cx a,b; rz(t/2) b; rz(t/2) b; }\nopaque o a;\nqreg a[2];\nqreg b[2];\ncreg c[2];\n"
            + "h a;\ng(-pi^1) a,b;\nu3(pi/2,0,1*pi) b[1];\nbarrier a,b[0];\nmeasure a -> c;\n",
        Version3 + "\nconst int n = 3;\nqubit[n] q;\nqubit r;\nlet s = q[0:1] ++ r;\n"
            + "def f(qubit a, int k) { pow(k) @ s a; }\nf(r, 2);\nfor int i in [0:1] { cx q[i], r; }\n"
            + "inv @ pow(0.5) @ z s[{0,2}];\nnegctrl(1) @ x q[-1], r;\nbox { delay[1ns] r; }\nbit[3] c = measure q;\n",
        Version3 + "\ninput angle[8] a;\nbit[2] c = \"01\";\ngate h a { t a; }\ndef f(qubit x) { h x; }\nrz(a) $0;\n"
            + "c[0] = measure $1;\nif (c[0]) { f($2); } else h $0;\nint k = c[1];\nreset $1;\nbarrier;\n#pragma p\n",
        "QUBIT_COORDS(1, 2) 0\nRX 3\nH[t] 0 1\nREPEAT 3 {\n  CX 0 1 1 2\n  SPP !X0*Y2 Z1\n}\nMX !0\nMPP X1*Z2\n"
            + "DETECTOR rec[-1]\n",
        "My code\nXXXX\n-zzzz\nlogical x:\nXXII, XIXI\nlogical z:\n1. Z I Z I\n2. Z Z I I\n",
        "X0*X1\nZ_0 Z_1\n-Z2\n",
        "Clifford: Stabilizer = ['-IZ', '+ZZ'], Destabilizer = ['+XY', '+XI']\n",
        "+-xz-xz-\n| +- ++\n| YZ _Z\n| X_ XZ\n",
        ",x0,x1,z0,z1,r\n0,1,1,0,0,0\n1,0,0,1,1,1\n",
        "array([[1, 1 | 0, 0 | 0],\n [False, 0 | True, 1 | 1]])\n",
        "4\n0 1 {}\n[(1, 2),\n (2, 3, 0.5)]\n",
        Version3 + "\ngate g a { for int i in [0:2] { s a; } }\nqubit[2] x;\nbit[2] s = \"00\";\nangle[4] a = pi;\n"
            + "g x;\nrz(3 * a / 2) x[0];\n",
        ".v a b 3\n.i a b\n.o 3\nBEGIN f (a b)\ntof a b\nEND\nBEGIN\nH a; S*^3 b\nf 3 a\nRz(pi/2^1) b\nEND\n",
        ForeignCircuitTests.Pytket(
            ForeignCircuitTests.Command("TK1", "[\"q\", [0]]", "\"0.5\", \"1\", \"0\""),
            "[[\"q\", [0]], [\"q\", [1]]], [[\"q\", [1]], [\"q\", [0]]]"),
        .. ForeignRowTests.States, .. ForeignRowTests.Unitaries, .. ForeignRowTests.Codes,
        .. MatrixTests.XChecks, .. MatrixTests.Named,
    ];

    private static readonly string[] Insertions =
        [.. "{}[]();,:=@$!*-+.#|\"' \n019XZiq_/é&\\%^\t".Select(letter =>
            $"{letter}"), "99999999999999999999", "-1", "1e999", "[]", "/*"];

    public static TheoryData<int> SampleNumbers => [.. Enumerable.Range(0, Samples.Length)];

    [Theory]
    [MemberData(nameof(SampleNumbers))]
    public void A_damaged_file_gives_a_result_that_can_be_written_or_an_error_with_a_line(int sample)
    {
        int read = 0, rounds = TestEffort.Times(sample < LongSamples ? 500 : 60);
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed * Samples.Length + sample);
            var source = new InputText("in", Mutated(random, Samples[sample]));
            Action[] readers =
            [
                () => ReadAndWrite(
                    source, random.Pick<Match?>([null, Match.State, Match.Rows]), (CircuitFormat)random.Next(4)),
                () => InputReader.Read(source, new ReadOptions { As = (MatrixKind)random.Next(3) }),
                () => InputReader.Read(source.With(source)),
                () => WriteTwice(source),
                () => CouplingReader.Read(new EdgeList(source, new ReadOptions()), 0),
            ];
            foreach (Exception? error in readers.Select(Record.Exception))
            {
                read += error is null ? 1 : 0;
                if (error is not null && (error is not InputException || !HasLine(error.Message, source)))
                    Assert.Fail($"seed {seed}:\n{source.Text}\n{error}");
            }
        }
        Assert.InRange(read, rounds / 100, 4 * rounds);
    }

    private static bool HasLine(string message, InputText source) => message.Split(':') is ["in", string place, ..]
        && (int.TryParse(place, out int line)
            ? line >= 1 && line <= 1 + source.Text.Count(letter => letter == '\n')
            : place.StartsWith(" the device has", StringComparison.Ordinal));

    private static void ReadAndWrite(InputText source, Match? match, CircuitFormat format)
    {
        Input input = InputReader.Read(source, new ReadOptions { Match = match });
        if (input.Circuit is null)
            return;
        string text = "";
        if (Record.Exception(
            () => text = CircuitWriter.Write(input.Circuit, format, input.Surroundings)) is { } refusal)
        {
            // Only what the format has no form for may be refused.
            Assert.Matches("no form for|only OpenQASM 3", Assert.IsType<InputException>(refusal).Message);
            return;
        }
        // A measurement in another basis gets gates around it in OpenQASM, so that is read as a program.
        bool turned = input.Surroundings!.Format == CircuitFormat.Stim && format != CircuitFormat.Stim;
        Exception? error = Record.Exception(() =>
        {
            Assert.Equal(input.Circuit.Qubits, Program(text).Qubits);
            if (!turned)
                Assert.Equal(input.Circuit.ToTableau(), Read(text, Match.State).Circuit!.ToTableau());
        });
        Assert.True(error is null, $"{text}\n{error}");
    }

    private static void WriteTwice(InputText source)
    {
        SourceProgram program = InputReader.ReadProgram(source);
        string text = CircuitWriter.Write(program);
        Exception? error = Record.Exception(() => Assert.Equal(Outline(program), Outline(Program(text))));
        Assert.True(error is null, $"{text}\n{error}");
    }

    // Identities, comments and declarations may come and go. The .qc format writes some gates as several, so there
    // each run of gates is compared as a whole.
    private static List<string> Outline(SourceProgram program)
    {
        var outline = new List<string>();
        var run = new List<Operation>();
        foreach (Statement step in program.Statements)
        {
            if (step.Kept is { Slots.Length: > 0 } kept)
            {
                CloseRun();
                outline.Add($"{kept.Kind} {string.Join(' ', kept.Slots)}");
            }
            else if (step.Kept is null && !step.Operation.Gate.IsIdentity)
            {
                run.Add(step.Operation);
            }
        }
        CloseRun();
        return outline;

        void CloseRun()
        {
            outline.Add(program.Format == CircuitFormat.Qc
                ? new Circuit(program.Qubits, [.. run]).ToTableau().ToString()
                : string.Join("; ", run));
            run.Clear();
        }
    }

    private static string Mutated(Random random, string text)
    {
        for (int changes = 1 + random.Next(3); changes > 0 && text.Length > 0; changes--)
        {
            int at = random.Next(text.Length), length = Math.Min(1 + random.Next(8), text.Length - at);
            text = random.Next(6) switch
            {
                0 => text.Remove(at, 1),
                1 => text.Remove(at, length),
                2 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
                3 => text.Remove(at, 1).Insert(at, random.Pick(Insertions)),
                4 when random.Next(4) == 0 => text[..at],
                _ => text.Insert(at, random.Pick(Insertions)),
            };
        }
        return text;
    }
}
