using System.Diagnostics;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Rotations.Routes;
using CliffordCnf.Rotations.Search;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Rotations;

/// <summary>Finds circuits for a problem with rotations, beside the exact engines. It proves nothing.</summary>
internal sealed class RouteEngine : IEngine
{
    /// <summary>A route is spelled for the device that it is on, and a layout is chosen before the search.</summary>
    public const Feature SoundFor = Feature.Rotations | Feature.OpenEnd | Feature.Permutation | Feature.Graph
        | Feature.Calibration | Feature.UnlikeEdges | Feature.FreeLayout;

    // With more two-qubit gates than this, the exact engines are not expected to close the gap.
    private const int MostGatesToProve = 24;

    // A route is posted if so many times the time of the last posting have passed; as many are left at the end.
    private const int Pause = 10, Closing = 3;

    // In a user's units: before the exact engines start, and if none will share the time with it.
    private const int FirstEffort = 16, WholeEffort = 256;

    private const int PatienceMilliseconds = 20;

    private readonly Scoreboard board;
    private readonly RotationList list;
    private readonly Device device;
    private readonly SharedJobs jobs;
    private readonly Allowance allowance;
    private readonly RouteSearch search;
    private readonly IEnumerator<long> turns;
    private readonly Speller speller;
    private readonly Lock gate = new();
    private Route? posted;
    private (long At, TimeSpan Took) posting;
    private bool hasEnded;

    /// <summary>Finds and posts the first circuit.</summary>
    public RouteEngine(Scoreboard board, SearchSettings settings, CancellationToken cancellation)
    {
        Problem problem = board.Problem;
        (this.board, list, jobs) = (board, problem.Rotations!, new SharedJobs(settings.Threads));
        allowance = new Allowance(settings.Effort * 1000, () => settings.TimeLeft() - Closing * posting.Took,
            settings.Threads, jobs.Run, cancellation);
        Circuit? given = settings.Given?.Circuit;
        device = problem.Device.ChoosesLayout ? Placing.Choose(problem, given, cancellation) : problem.Device;
        Terrain terrain = Placing.TerrainOf(problem, device);
        search = new RouteSearch(Leg.Of(list.Rotations, problem.To.Tracked, terrain), terrain, allowance);
        speller = new Speller(device, problem.Metrics);
        if (given is not null && given.Rotations.All(rotation => device.Gates.RotatesAbout(rotation.Axis)) && device.Refusal(given) is null)
            board.Offer(device.Attach(settings.Given!));
        search.Start(given?.Operations.All(gate => !gate.IsTwoQubit || device.Coupling.Links(gate.A, gate.B)) == true
            ? Stripping.StepsOf(given) : null, isCircuit: given is not null);
        turns = search.Turns().GetEnumerator();
        Post();
    }

    public double Share => IsOutOfReach(board) ? 64 : 1;

    /// <summary>What a user's unit of effort buys, in microseconds.</summary>
    public static long EffortOf(Problem problem, Solution? given) => Allowance.EffortPerStep / 1000
        * (problem.Rotations!.Rotations.Count is var count ? count + (given?.Cost.TwoQubit ?? count) + problem.Qubits : 0);

    /// <summary>Whether a proof is so unlikely that no exact engine should start unless it is named.</summary>
    public static bool IsOutOfReach(Scoreboard board) =>
        board.Problem.Rotations is not null && board.Best?.Cost.TwoQubit > MostGatesToProve;

    /// <summary>Works before the exact engines start, and gives the effort.</summary>
    /// <param name="isAll">Whether it will get no later turn.</param>
    public long HeadStart(bool isAll, CancellationToken cancellation)
    {
        if (!isAll && board.Best?.Cost.TwoQubit > 2 * MostGatesToProve || board.IsSettled)
            return 0;
        long spent = Work(0, (isAll ? WholeEffort : FirstEffort) * EffortOf(board.Problem, null), cancellation);
        Post();
        return spent;
    }

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        if (!gate.TryEnter())
            return jobs.Help(PatienceMilliseconds) ? effort : 0;
        try
        {
            if (hasEnded)
                return 0;
            long start = allowance.Spent;
            while (!hasEnded && allowance.Spent - start < 1000 * effort && !cancellation.IsCancellationRequested)
                hasEnded = !turns.MoveNext();
            if (hasEnded || !IsOutOfReach(board) || Stopwatch.GetElapsedTime(posting.At) > Pause * posting.Took && allowance.Effort is null)
                Post();
            return 1 + (allowance.Spent - start) / 1000;
        }
        finally
        {
            gate.Exit();
        }
    }

    /// <summary>Posts the last route. The engine may work on in a later stage.</summary>
    public void Dispose() => Post();

    private void Post()
    {
        if (search.Best is not { } best || best == posted)
            return;
        long began = Stopwatch.GetTimestamp();
        Problem problem = board.Problem;
        (Circuit circuit, int[] permutation) = speller.Spell(best.Steps, [.. Enumerable.Range(0, problem.Qubits)],
            list.Rotations, problem.Freedom.OpenEnd ? null : problem.To.Tracked);
        board.Offer(device.Attach(new Solution(circuit, permutation, [])
        {
            Order = list.AnyOrder ? [.. best.Steps.Where(step => !step.IsMove).Select(step => step.Rotation)] : [],
        }));
        (posted, posting) = (best, (Stopwatch.GetTimestamp(), Stopwatch.GetElapsedTime(began)));
    }
}
