using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Codes;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Faults.Tests;

/// <summary>The states of these tests, and searches for them under a counted effort.</summary>
internal static class States
{
    public static Tableau Cat(int qubits) => new CodeRequest("cat") { Qubits = qubits }.Build().Rows;

    /// <summary>The state of random CX gates along a line, with one-qubit gates among them unless it is CSS.</summary>
    public static Tableau Draw(int n, bool css, SplitMix random)
    {
        Tableau rows = Tableau.AllZ(n);
        for (int wire = 0; wire < n; wire++)
            rows.Apply(new Operation(wire == 0 || wire > 1 && random.Below(3) == 0 ? GateTable.H : GateTable.X, wire));
        for (int gate = 0; gate < n + random.Below(2) - 1; gate++)
        {
            int low = gate < n - 1 ? gate : random.Below(n - 1);
            bool turned = gate > 0 && random.Below(4) == 0;
            rows.Apply(new Operation(GateTable.Cx, turned ? low + 1 : low, turned ? low : low + 1));
            rows.Apply(new Operation(css ? GateTable.Id : random.Pick(GateTable.OneQubit), low));
        }
        return rows;
    }

    public static Source SourceOf(Tableau state) => Source.FromText(string.Join('\n', state.Rows()));

    public static SynthesisResult Search(
        Tableau state, ProblemOptions problem, int effort, params EngineKind[] engines) =>
        Synthesizer.Run(SynthesisProblem.Read(SourceOf(state), problem), new SynthesisOptions
        {
            Engine = engines is [] ? null : engines,
            Heuristic = engines is [] ? HeuristicKind.Auto : HeuristicKind.None,
            Effort = effort,
            TimeLimit = null,
        });
}
