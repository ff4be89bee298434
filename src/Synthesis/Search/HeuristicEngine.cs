using CliffordCnf.Exact;
using CliffordCnf.Faults.Annealing;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Synthesis.Search;

/// <summary>Improves the circuit beside the exact engines. A slice is one round; it proves nothing.</summary>
/// <param name="exact">The engines that it shares the time with.</param>
internal sealed class HeuristicEngine(Scoreboard board, SearchSettings settings, IEngine[] exact) : IEngine
{
    // However much the others claim, this much of it is left: a circuit may be far quicker to find than they are.
    private const double LeastShare = 0.04;

    // This much is left until it has done the rounds of a run without exact engines, unless the gap is only one. So
    // it has that run's circuit in about five times that run's effort.
    private const double EarlyShare = 0.25;

    // Past both of these, the rounds of a run without exact engines go first.
    private const int MostQubitsToProve = 16, WidestGapToProve = 8;

    private const int PatienceMilliseconds = 20;

    // The threads' seeds lie this far apart, so that runs with seeds in a row share none.
    private const int SeedsApart = 1 << 20;

    private readonly Lock gate = new();

    // If not null, there is one sequence of rounds, and the other threads help with it.
    private readonly SharedJobs? jobs =
        Heuristic.WantsOneBeam(board.Problem, board.Best) ? new(settings.Threads) : null;
    private readonly Solution? first = board.Best;
    private readonly List<HeuristicRounds> started = [];
    private readonly HashSet<HeuristicRounds> busy = [];

    // Those of the first sequence, which is the one that every run has.
    private int rounds;

    /// <summary>
    /// The first rounds are quick and gain the most. Later, an exact engine settles a narrow gap either way, while
    /// in a wide one only circuits will come.
    /// </summary>
    public double Share => jobs is not null || board.Problem.Qubits > 2 && rounds < Math.Min(board.Problem.Qubits, 6)
        || IsEarly && board.Problem.Qubits > MostQubitsToProve && board.Upper - board.Lower > WidestGapToProve
        ? 8
        : Math.Max((IsEarly ? EarlyShare : LeastShare) * exact.Sum(engine => engine.Share),
            (board.Upper - board.Lower) switch { <= 1 => 0, <= 3 => 0.25, _ => WideShare });

    // An annealed circuit takes long to improve, and one far above its bound is never proven.
    private double WideShare =>
        NetworkAnnealer.Takes(board.Problem) && board.Upper - board.Lower is not <= 6 ? 16 : 1;

    private bool IsEarly => rounds < HeuristicRounds.CountAlone(board.Problem) && board.Upper - board.Lower is not <= 1;

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        HeuristicRounds? taken;
        lock (gate)
        {
            // The earliest sequence goes on, so none has less time than it would on fewer threads.
            taken = started.Find(each => !each.IsExhausted && !busy.Contains(each));
            if (taken is null && started.Count < (jobs is null ? settings.Threads : 1))
                started.Add(taken = new HeuristicRounds(
                    board, settings, first, settings.Seed + SeedsApart * started.Count, Context(), cancellation));
            if (taken is not null)
                busy.Add(taken);
        }
        if (taken is null)
            return jobs?.Help(PatienceMilliseconds) == true ? effort : 0;
        long spent = taken.Round();
        lock (gate)
        {
            busy.Remove(taken);
            rounds = started[0].Count;
        }
        return spent;
    }

    public void Dispose() => started.ForEach(each => each.Dispose());

    private RoundContext Context() => jobs is null ? new() : new() { Jobs = jobs, TimeLeft = settings.TimeLeft };
}
