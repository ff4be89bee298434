using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class GenerateCommand
{
    private static readonly Option<GenerateOptions>[] Rows =
    [
        new("seed", "N", "The same seed gives the same instance. Default: 0.", (options, value) => options with
        {
            Seed = ulong.TryParse(value.Text, out ulong seed)
                ? seed
                : throw value.Refusal($"a whole number from 0 to {ulong.MaxValue}"),
        }),
        new("qubits", "N", "The number of qubits.", (options, value) => options with { Qubits = value.Integer() }),
        new("length", "G", "A random circuit's number of gates. Default: 10 per qubit.",
            (options, value) => options with { Length = value.Integer() }),
        new("distance", "D", "The distance of a repetition, shor, surface, toric or colour code. Default: 3.",
            (options, value) => options with { Distance = value.Integer() }),
        new("orders", "L,M", "The orders of x and y in a bicycle code.",
            (options, value) => options with { Orders = value.Integers() }),
        new("polynomials", "A,B", "A bicycle code's two polynomials in x and y.",
            (options, value) => options with { Polynomials = value.Text }),
    ];

    public static Command Command { get; } = new()
    {
        Name = "generate",
        Summary =
            "Write an instance. KIND is clifford, state, circuit, code with a NAME, or family for SAT benchmarks.",
        Operands = ["KIND", "[NAME]"],
        Options = [.. Rows, Options.Output, Options.CircuitFormat],
        Examples =
        [
            "generate clifford --qubits 5 --seed 7 -o target.txt",
            "generate circuit --qubits 4 --length 20 -o draw.qasm",
            "generate code surface --distance 5 -o surface.txt",
            "generate code bicycle --orders 6,6 --polynomials x^3+y+y^2,y^3+x+x^2",
            "generate family --seed 1 -o benchmarks",
        ],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        InstanceKind kind = Keywords.Find<InstanceKind>(call.Operands[0]) ?? throw new InputException(
            $"there is no kind '{call.Operands[0]}'; the kinds are clifford, state, circuit, code and family");
        if (call.Operands is [_, var name] && kind != InstanceKind.Code)
            throw new InputException($"'{name}' is one operand too many; only a code has a name");
        GenerateOptions options = call.Read(new GenerateOptions { Code = call.Operands.ElementAtOrDefault(1) });
        if (kind == InstanceKind.Circuit || call.Has(Options.CircuitFormat))
            options = options with { Format = call.FormatFor(call.OutputPath) };
        if (kind == InstanceKind.Family)
        {
            Synthesizer.Generate(kind, options with { Folder = call.OutputFolder() }, call.Terminal, call.Interrupt);
            return ExitCode.Success;
        }
        using OutputFile output = call.OpenOutput();
        output.Write(Synthesizer.Generate(kind, options));
        return ExitCode.Success;
    }
}
