using System.Diagnostics;
using CliffordCnf.Stabilizer.Codes;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>Fault-tolerant preparations: the annealer against published counts, and the two exact engines.</summary>
internal static class FaultsSuite
{
    // The fewest CX published: by MQT QECC for codes, by Zen and others for the five-qubit code, by SpiderCat for cats.
    private static readonly (CodeRequest Code, int Faults, int Published)[] Records =
    [
        (new("steane"), 1, 11), (new("five-qubit"), 1, 12), (new("shor"), 1, 11), (new("surface"), 1, 11),
        (new("hamming"), 1, 28), (new("carbon"), 1, 32), (new("colour-488") { Distance = 5 }, 2, 48),
        (new("colour") { Distance = 5 }, 2, 120), (new("surface") { Distance = 5 }, 2, 64), (new("golay"), 3, 171),
        (new("colour-488") { Distance = 7 }, 3, 168), (new("surface") { Distance = 7 }, 3, 216),
        (new("cat") { Qubits = 16 }, 2, 23), (new("cat") { Qubits = 32 }, 3, 55),
    ];

    private static readonly (CodeRequest Code, int Faults, int? Ancillas, bool CxOnly)[] Proofs =
    [
        (new("cat") { Qubits = 4 }, 1, null, false), (new("cat") { Qubits = 6 }, 1, null, false),
        (new("cat") { Qubits = 6 }, 2, 2, true), (new("steane"), 1, 1, true), (new("steane"), 1, 1, false),
    ];

    private static readonly EngineKind[] Engines = [EngineKind.Backwards, EngineKind.Sat];

    public static void Run(Settings settings, Report report)
    {
        double limit = settings.Seconds ?? (settings.Quick ? 0.5 : 60);
        var options = new SynthesisOptions { Threads = 1, TimeLimit = TimeSpan.FromSeconds(limit) };
        report.Add($"A code's logical zero, or a cat state. Each search has one thread and {limit} s.");
        var records =
            new Table(["state", "faults", "published", "found", "ancillas", "seconds to match", "lower bound"],
            settings.Map(settings.Quick ? Records[..1] : Records, record =>
            {
                var trace = new CostTrace();
                SynthesisResult result =
                    Synthesizer.Run(Read(record.Code, new() { Faults = record.Faults }), options, trace);
                return new object?[]
                {
                    Name(record.Code), record.Faults, record.Published, result.Circuit?.Cost.TwoQubit,
                    result.Circuit?.Checks!.Ancillas, trace.SecondsTo(record.Published), result.LowerBounds[0],
                };
            }));
        report.Add(records);
        report.SaveRuns(records);
        var proofs = settings.Quick ? Proofs[..1] : Proofs;
        report.Add(new Table(["state", "faults", "ancillas", "gates", "engine", "lower bound", "found", "seconds"],
            settings.Map(proofs.SelectMany(_ => Engines, (proof, engine) => (proof, engine)), run =>
            {
                ((CodeRequest code, int faults, int? ancillas, bool cxOnly), EngineKind engine) = run;
                var clock = Stopwatch.StartNew();
                SynthesisResult result = Synthesizer.Run(
                    Read(code, new() { Faults = faults, GivenAncillas = ancillas, CxOnly = cxOnly }),
                    options with { Engine = [engine] });
                return new object?[]
                {
                    Name(code), faults, ancillas ?? (object)"any", cxOnly ? "CX only" : "any", $"{engine}",
                    result.LowerBounds[0], result.Circuit?.Cost.TwoQubit, clock.Elapsed.TotalSeconds,
                };
            })));
    }

    private static string Name(CodeRequest code) => $"{code.Name}, {code.Build().Qubits} qubits";

    private static SynthesisProblem Read(CodeRequest code, ProblemOptions options) =>
        SynthesisProblem.Parse(code.ToText(), options with { Prepare = code.Name == "cat" ? null : "0" });
}
