// Calls the library from its package, with a solver in process and one as a process. CI runs it for Windows.
using CliffordCnf.Synthesis;

var cycle = SynthesisProblem.Parse("IXI\nIIX\nXII\nIZI\nIIZ\nZII");
foreach (string solver in new[] { "cadical", "kissat" })
{
    SynthesisResult result = Synthesizer.Run(cycle, new SynthesisOptions { Solver = solver });
    Console.WriteLine($"{solver}: {result.Status} {result.Circuit?.Cost.TwoQubit}");
    if (result is not { Status: SynthesisStatus.Optimal, Circuit.Cost.TwoQubit: 6, Calls.Count: > 0 })
        return 1;
}
return 0;
