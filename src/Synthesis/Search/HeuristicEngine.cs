using CliffordCnf.Exact;
using CliffordCnf.Faults.Annealing;
using CliffordCnf.Heuristics;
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

    private const int PatienceMilliseconds = 20;

    // The threads' seeds lie this far apart, so that runs with seeds in a row share none.
    private const int SeedsApart = 1 << 20;

    private readonly Lock gate = new();

    // If not null, there is one sequence of rounds, and the other threads help with it.
    private readonly SharedJobs? jobs =
        Heuristic.WantsOneBeam(board.Problem, board.Best) ? new(settings.Threads) : null;
    private readonly List<HeuristicRounds> idle = [];
    private int started, rounds;

    /// <summary>
    /// The first rounds are quick and gain the most. Later, an exact engine settles a narrow gap either way, while
    /// in a wide one only circuits will come.
    /// </summary>
    public double Share => jobs is not null || board.Problem.Qubits > 2 && rounds < Math.Min(board.Problem.Qubits, 6)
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
            // Rounds grow in effort, so the sequence that is furthest along goes on.
            taken = idle.Where(each => !each.IsExhausted).MaxBy(each => each.Count);
            if (taken is not null)
                idle.Remove(taken);
            else if (started < (jobs is null ? settings.Threads : 1))
                taken = new HeuristicRounds(
                    board, settings, settings.Seed + SeedsApart * started++, Context(), cancellation);
        }
        if (taken is null)
            return jobs?.Help(PatienceMilliseconds) == true ? effort : 0;
        long spent = taken.Round();
        lock (gate)
        {
            idle.Add(taken);
            rounds++;
        }
        return spent;
    }

    public void Dispose() => idle.ForEach(each => each.Dispose());

    private RoundContext Context() => jobs is null
        ? new() { Best = () => board.Best }
        : new() { Best = () => board.Best, Jobs = jobs, TimeLeft = settings.TimeLeft };
}
