using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis.Instances;

namespace CliffordCnf.Cli.Commands;

internal static class GenerateCommand
{
    private const int MostGates = 10_000_000;

    public static Command Command { get; } = new()
    {
        Name = "generate",
        Summary = "Write a seeded instance. KIND is clifford, state, circuit, or family for 20 SAT benchmarks.",
        Operands = ["KIND"],
        Options = [Options.Seed, Options.Qubits, Options.Length, Options.Output, Options.CircuitFormat],
        Examples =
        [
            "generate clifford --qubits 5 --seed 7 -o target.txt",
            "generate circuit --qubits 4 --length 20 -o draw.qasm",
            "generate family --seed 1 -o benchmarks",
        ],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        ulong seed = 0;
        if (call.Text(Options.Seed) is { } text && !ulong.TryParse(text, out seed))
            throw new InputException(
                $"{Options.Seed} cannot be '{text}'; it takes a whole number from 0 to {ulong.MaxValue}");
        switch (call.Operands[0])
        {
            case "clifford":
                WriteRows(call, seed, RandomTableaus.Unitary);
                break;
            case "state":
                WriteRows(call, seed, RandomTableaus.State);
                break;
            case "circuit":
                WriteCircuit(call, seed);
                break;
            case "family":
                WriteFamily(call, seed);
                break;
            case var other:
                throw new InputException(
                    $"there is no kind '{other}'; the kinds are clifford, state, circuit and family");
        }
        return ExitCode.Success;
    }

    private static void WriteRows(Invocation call, ulong seed, Func<int, SplitMix, Tableau> draw)
    {
        Refuse(call, Options.Length, Options.CircuitFormat);
        int qubits = Qubits(call, RandomTableaus.MostQubits);
        using OutputFile output = call.OpenOutput();
        output.Write($"# cliffordcnf generate {call.Operands[0]} --qubits {qubits} --seed {seed}\n"
            + string.Join('\n', draw(qubits, new SplitMix(seed)).Rows()) + "\n");
    }

    private static void WriteCircuit(Invocation call, ulong seed)
    {
        int qubits = Qubits(call, Limits.Qubits), length = call.Integer(Options.Length, most: MostGates) ?? 10 * qubits;
        CircuitFormat format = ProblemReader.OutputFormat(call, call.Text(Options.Output), null);
        using OutputFile output = call.OpenOutput();
        output.Write(CircuitWriter.Write(RandomCircuits.Mixed(qubits, length, new SplitMix(seed)), format,
            comments: [$"cliffordcnf generate circuit --qubits {qubits} --length {length} --seed {seed}"]));
    }

    private static void WriteFamily(Invocation call, ulong seed)
    {
        Refuse(call, Options.Qubits, Options.Length, Options.CircuitFormat);
        OutputFolder.Fill(call.Text(Options.Output), folder => FamilyWriter.Write(
            folder, Family.Recipes, seed,
            member => call.Terminal.Note($"{member.File}: {member.Answer.Keyword()}, {member.Clauses} clauses"),
            call.Interrupt));
    }

    private static int Qubits(Invocation call, int most) => call.Integer(Options.Qubits, least: 1, most)
        ?? throw new InputException($"{Options.Qubits} is missing; say how many, as in {Options.Qubits} 5");

    private static void Refuse(Invocation call, params Option[] options)
    {
        if (options.FirstOrDefault(call.Has) is { } given)
            throw new InputException($"{given} does not apply to 'generate {call.Operands[0]}'");
    }
}
