using System.Diagnostics;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Rotations.Search;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Rotations;

/// <summary>Finds circuits for a problem with rotations, beside the exact engines. It proves nothing.</summary>
internal sealed class TourEngine(Scoreboard board, SearchSettings settings, CancellationToken stop) : IFinder, IEngine
{
    /// <summary>A tour is spelled for the device that it is on, and a layout is chosen before the search.</summary>
    public const Feature SoundFor = Feature.Rotations | Feature.OpenEnd | Feature.Permutation | Feature.Graph
        | Feature.Calibration | Feature.UnlikeEdges | Feature.FreeLayout;

    // With more two-qubit gates than this, the exact engines are not expected to close the gap.
    private const int MostGatesToProve = 24;

    // A tour is posted if so many times the time of the last posting have passed; as many are left at the end.
    private const int Pause = 10, Closing = 3;

    // In a user's units: before the exact engines start, and if none will share the time with it.
    private const int FirstEffort = 16, WholeEffort = 256;

    private const int PatienceMilliseconds = 20;

    private readonly Problem problem = board.Problem;
    private readonly SharedJobs jobs = new(settings.Threads);
    private readonly Lock gate = new();
    private TourSearch? search;
    private IEnumerator<long>? turns;
    private Device device = board.Problem.Device;
    private Tour? posted;
    private (long At, TimeSpan Took) posting;

    public bool ExpectsNoProof => board.Best?.Cost.TwoQubit > MostGatesToProve;

    public double Share => ExpectsNoProof ? 64 : 1;

    private Allowance Allowance => field ??= new(
        settings.Effort * 1000, () => settings.TimeLeft() - Closing * posting.Took, settings.Threads, jobs.Run, stop);

    private TourSpeller Speller => field ??= new(device, problem.Metrics);

    /// <summary>What a user's unit of effort buys, in microseconds.</summary>
    public static long EffortOf(Problem problem, Solution? given)
    {
        int count = problem.Rotations!.Rotations.Count;
        return Allowance.EffortPerStep / 1000 * (count + (given?.Cost.TwoQubit ?? count) + problem.Qubits);
    }

    public void PostFirst(CancellationToken interruption)
    {
        Circuit? given = settings.Given?.Circuit;
        if (!device.ChoosesLayout && given is not null && device.Refusal(given) is null
            && given.Rotations.All(rotation => device.Gates.Has(rotation.Axis, rotation.Angle)))
            board.Offer(settings.Given);
        board.Offer(settings.Start);
        if (settings.Heuristic == HeuristicKind.None)
            return;
        device = device.ChoosesLayout ? Placing.Choose(problem, given, stop) : device;
        TourRules rules = Placing.RulesOf(problem, device);
        search = new TourSearch(
            Leg.Of(problem.Rotations!.Rotations, problem.To.Tracked, rules), rules, Allowance, settings.Seed);
        bool isOnGraph =
            given?.Operations.All(gate => !gate.IsTwoQubit || device.Coupling.Links(gate.A, gate.B)) == true;
        search.Start(isOnGraph ? Stripping.StepsOf(given!) : null, isCircuit: given is not null);
        turns = search.Turns().GetEnumerator();
        Post();
    }

    // A circuit a little too long for a proof may soon be short enough.
    public IEnumerable<long> HeadStart()
    {
        bool isAll = settings.Search != SearchKind.Auto;
        if (board.IsSettled || !isAll && board.Best?.Cost.TwoQubit > 2 * MostGatesToProve)
            yield break;
        long effort = (isAll ? WholeEffort : FirstEffort) * EffortOf(problem, null);
        long spent = Work(0, isAll ? settings.Effort ?? effort : effort, stop);
        Post();
        yield return spent;
    }

    public IEngine? Beside(IReadOnlyList<IEngine> exact) => turns is null ? null : this;

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        if (!gate.TryEnter())
            return jobs.Help(PatienceMilliseconds) ? effort : 0;
        try
        {
            if (turns is null)
                return 0;
            long start = Allowance.Spent;
            while (turns is not null && Allowance.Spent - start < 1000 * effort
                && !cancellation.IsCancellationRequested)
                turns = turns.MoveNext() ? turns : null;
            if (turns is null || !ExpectsNoProof
                || Allowance.Effort is null && Stopwatch.GetElapsedTime(posting.At) > Pause * posting.Took)
                Post();
            return 1 + (Allowance.Spent - start) / 1000;
        }
        finally
        {
            gate.Exit();
        }
    }

    /// <summary>Posts the last tour. The engine may work on in a later stage.</summary>
    public void Dispose() => Post();

    private void Post()
    {
        if (search?.Best is not { } best || best == posted)
            return;
        long began = Stopwatch.GetTimestamp();
        RotationList list = problem.Rotations!;
        (Circuit circuit, int[] permutation) = Speller.Spell(best.Steps, [.. Enumerable.Range(0, problem.Qubits)],
            list.Rotations, problem.To.Tracked, Placing.EndOf(problem));
        board.Offer(device.Attach(new Solution(circuit, permutation, [])
        {
            Order = list.AnyOrder ? [.. best.Steps.Where(step => !step.IsMove).Select(step => step.Rotation)] : [],
        }));
        (posted, posting) = (best, (Stopwatch.GetTimestamp(), Stopwatch.GetElapsedTime(began)));
    }
}
