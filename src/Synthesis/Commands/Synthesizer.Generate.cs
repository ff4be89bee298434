using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Codes;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    private const int MostRandomGates = 10_000_000;

    /// <summary>
    /// Draws a seeded instance or builds a code, and gives its text. Of the family it gives the manifest.
    /// </summary>
    /// <param name="progress">Each formula of the family is a step. The other kinds have one step.</param>
    /// <exception cref="InputException">An option is missing, out of range or not for this kind.</exception>
    public static string Generate(
        InstanceKind kind, GenerateOptions options,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        (bool isFamily, bool isCircuit) = (kind == InstanceKind.Family, kind == InstanceKind.Circuit);
        bool isCode = kind == InstanceKind.Code;
        string? needless = options switch
        {
            { Qubits: not null } when isFamily => "qubits",
            { Folder: not null } when !isFamily => "folder",
            { Length: not null } when !isCircuit => "length",
            { Format: not null } when !isCircuit => "format",
            { Seed: not 0 } when isCode => "seed",
            { Code: not null } when !isCode => "code",
            { Distance: not null } when !isCode => "distance",
            { Orders: not null } when !isCode => "orders",
            { Polynomials: not null } when !isCode => "polynomials",
            _ => null,
        };
        if (needless is not null)
            throw new InputException($"{OptionName.Of(needless)} does not apply to 'generate {kind.Keyword()}'");

        var steps = new StepCounter(isFamily ? Family.Recipes.Count : 1, progress, cancellation);
        if (isCode)
        {
            string code = new CodeRequest(options.Code ?? "")
            {
                Distance = options.Distance,
                Qubits = options.Qubits,
                Orders = options.Orders,
                Polynomials = options.Polynomials,
            }.ToText();
            steps.Ended("built the code");
            return code;
        }
        if (isFamily)
        {
            string folder = options.Folder ?? "";
            OutputFolder.Fill(folder, FamilyWriter.Manifest, draft => FamilyWriter.Write(
                draft, Family.Recipes, options.Seed,
                member => steps.Ended($"{member.File}: {member.Answer.Keyword()}, {member.Clauses} clauses"),
                Driver.Search, cancellation));
            return File.ReadAllText(Path.Combine(folder, FamilyWriter.Manifest));
        }

        int qubits = OptionName.Within("qubits", options.Qubits ?? throw new InputException(
                $"{OptionName.Of("qubits")} is missing; say how many, as in {OptionName.Of("qubits", "5")}"),
            1, isCircuit ? Limits.Qubits : RandomTableaus.MostQubits);
        int length = OptionName.Within("length", options.Length ?? 10 * qubits, 0, MostRandomGates);
        var random = new SplitMix(options.Seed);

        // The text opens with the command line that draws it again.
        string origin = $"cliffordcnf generate {kind.Keyword()} --qubits {qubits}"
            + $"{(isCircuit ? $" --length {length}" : "")} --seed {options.Seed}";
        string text = isCircuit
            ? CircuitWriter.Write(
                RandomCircuits.Mixed(qubits, length, random), options.Format ?? CircuitFormat.Qasm2, comments: [origin])
            : $"# {origin}\n" + string.Join('\n', (kind == InstanceKind.State
                ? RandomTableaus.State(qubits, random)
                : RandomTableaus.Unitary(qubits, random)).Rows()) + "\n";
        steps.Ended($"drew the {kind.Keyword()}");
        return text;
    }
}
