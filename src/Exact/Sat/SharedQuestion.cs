using System.Diagnostics;
using CliffordCnf.Cnf;
using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Exact.Sat;

/// <summary>
/// One formula that several threads may work on. The first takes it whole. Once a second joins, it is split into
/// cubes, and it counts as refuted only when every cube is.
/// </summary>
internal sealed class SharedQuestion(SatCaller caller, Refutation question, int threads) : IDisposable
{
    private const int CubesPerThread = 6;

    private readonly SatCaller caller = caller;
    private readonly Lock gate = new();
    private readonly Stopwatch age = Stopwatch.StartNew();
    private readonly CancellationTokenSource closed = new();
    private readonly List<Cube> all = [];
    private List<Cube> open = [];
    private EncodedProblem? encoded;
    private bool entered;

    public Budget Budget => question.Budget;

    public bool IsClosed => closed.IsCancellationRequested;

    /// <summary>Whether it has lasted long enough for a second solver to be worth its start.</summary>
    public bool WantsHelp =>
        encoded is not null && age.ElapsedMilliseconds > (caller.Solver.IsIncremental ? 100 : 2000);

    /// <summary>
    /// Gives a thread a solver of its own. The first call must return before <see cref="WantsHelp"/> holds.
    /// </summary>
    public CubeWorker Join(int seed, int? conflictLimit)
    {
        EncodedProblem formula = encoded ?? caller.Encode(question.Budget, question.Options, closed.Token);
        lock (gate)
        {
            if (encoded is null)
            {
                Replace([[]]);
                age.Restart();
                encoded = formula;
            }
            else if (all.Count == 1 && open.Count == 1)
            {
                Replace(Cubes.Covering(formula.Choices, CubesPerThread * threads));
            }
        }
        return new CubeWorker(this, caller.Open(formula, seed, conflictLimit, isShared: true));
    }

    /// <summary>Stops all solvers on it, without an answer if it has none yet.</summary>
    public void Close() => Finish(new Answer(Verdict.Unknown));

    public void Dispose()
    {
        closed.Dispose();
        all.ForEach(cube => cube.Stop.Dispose());
    }

    private void Replace(List<Literal[]> cubes)
    {
        open.ForEach(cube => cube.Stop.Cancel());
        open = [.. cubes.Select(literals => new Cube(literals))];
        all.AddRange(open);
    }

    private void Finish(Answer answer)
    {
        lock (gate)
        {
            if (entered)
                return;
            entered = true;
        }
        TimeSpan time = age.Elapsed;
        try
        {
            if (encoded is not null)
                caller.Enter(encoded, question, answer, time);
        }
        finally
        {
            closed.Cancel();
        }
    }

    /// <summary>One solver on the question, with the cube that it has in hand.</summary>
    internal sealed class CubeWorker(SharedQuestion shared, ISatSolver solver) : IDisposable
    {
        private Cube? cube;

        public SharedQuestion Question => shared;

        /// <summary>
        /// Makes one solver call. An interrupted cube stays with this worker, whose solver has learned about it.
        /// </summary>
        public void Work(CancellationToken pause)
        {
            lock (shared.gate)
            {
                // When no cube is left untaken, the threads race on those that remain.
                if (cube is null || cube.Stop.IsCancellationRequested)
                {
                    cube = shared.open.MinBy(candidate => candidate.Takers);
                    if (cube is null)
                        return;
                    cube.Takers++;
                }
            }
            using var stop =
                CancellationTokenSource.CreateLinkedTokenSource(pause, cube.Stop.Token, shared.closed.Token);
            Answer answer = solver.Solve(cube.Literals, stop.Token);
            if (answer.Verdict == Verdict.Unknown && !stop.IsCancellationRequested && !shared.caller.Solver.IsCadical)
                throw new SolverException($"the solver gave up on {shared.Budget}");
            if (answer.Verdict == Verdict.Unknown)
                return;

            // A satisfiable cube stays open, so that no other thread can take the formula for refuted.
            bool decided = answer.Verdict == Verdict.Satisfiable || cube.Literals.Length == 0;
            lock (shared.gate)
                decided = decided || (shared.open.Remove(cube) && shared.open.Count == 0);
            if (decided)
                shared.Finish(answer);
            cube.Stop.Cancel();
        }

        public void Dispose() => solver.Dispose();
    }

    private sealed class Cube(Literal[] literals)
    {
        public Literal[] Literals => literals;

        public CancellationTokenSource Stop { get; } = new();

        public int Takers { get; set; }
    }
}
