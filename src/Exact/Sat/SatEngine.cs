using CliffordCnf.Problems;

namespace CliffordCnf.Exact.Sat;

/// <summary>
/// Raises the lower bound with the solver. Each bound costs several times more to refute than the one below, so it
/// asks from below, and never above the optimum.
/// </summary>
internal sealed class SatEngine : IEngine
{
    // A single thread pauses its solver by conflicts, and not by the clock.
    private const int MostConflictsPerCall = 10_000, CallsPerEffort = 8, WaitMilliseconds = 5;

    private readonly Scoreboard board;
    private readonly SatCaller caller;
    private readonly int threads, conflictsPerCall;
    private readonly Lock gate = new();
    private readonly List<SharedQuestion> asked = [];
    private readonly Queue<SharedQuestion.CubeWorker> paused = [];

    public SatEngine(Scoreboard board, SatCaller caller)
    {
        (this.board, this.caller, threads) = (board, caller, caller.Settings.Threads);
        conflictsPerCall = (int)Math.Clamp(
            (caller.Settings.Effort ?? long.MaxValue) / SatCaller.EffortPerConflict / CallsPerEffort,
            1, MostConflictsPerCall);
        board.Changed += CloseNeedless;
    }

    public double Share => caller.Settings.SeeksCircuit ? 8 : 1;

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        using CancellationTokenRegistration closing = cancellation.Register(() => Close(_ => true));
        using var pause = new CancellationTokenSource();
        // A solver in another process would lose its work if it were paused.
        if (threads > 1 && caller.Solver.IsIncremental)
            pause.CancelAfter(TimeSpan.FromMicroseconds(effort));
        long done = 0;
        while (!pause.IsCancellationRequested && !cancellation.IsCancellationRequested && done < effort)
        {
            bool hasWork = true;
            if ((Resume() ?? Begin(thread, cancellation, out hasWork)) is not { } worker)
                return hasWork && !cancellation.WaitHandle.WaitOne(WaitMilliseconds) ? done + 1 : done;
            try
            {
                worker.Work(pause.Token);
            }
            finally
            {
                lock (gate)
                    paused.Enqueue(worker);
            }
            done += worker.Question.IsClosed || threads > 1 ? 1 + effort / 8
                : conflictsPerCall * SatCaller.EffortPerConflict;
        }
        return done;
    }

    public void Dispose()
    {
        board.Changed -= CloseNeedless;
        Close(_ => true);
        Resume();
        asked.ForEach(question => question.Dispose());
    }

    /// <summary>A paused solver whose question is open, or null. Those of closed questions are freed.</summary>
    private SharedQuestion.CubeWorker? Resume()
    {
        while (true)
        {
            SharedQuestion.CubeWorker? worker;
            lock (gate)
                paused.TryDequeue(out worker);
            if (worker?.Question.IsClosed != true)
                return worker;
            worker.Dispose();
        }
    }

    /// <summary>Opens a solver on a question that nobody has, or else on one that wants help.</summary>
    /// <param name="hasWork">False if the next formula is too large, or if the stage is over.</param>
    private SharedQuestion.CubeWorker? Begin(int thread, CancellationToken cancellation, out bool hasWork)
    {
        SharedQuestion? question;
        lock (gate)
        {
            if (!(hasWork = !cancellation.IsCancellationRequested && !board.IsSettled))
                return null;
            List<SharedQuestion> running = asked.FindAll(candidate => !candidate.IsClosed);
            Refutation? next = OpenQuestions.Questions(board, caller)
                .FirstOrDefault(open => running.TrueForAll(other => other.Budget != open.Budget));
            if (next is null)
                question = running.Find(candidate => candidate.WantsHelp);
            else if (hasWork = caller.Affords(next.Budget, next.Options))
                asked.Add(question = new SharedQuestion(caller, next, threads));
            else
                return null;
        }
        if (question is null)
            return null;
        board.Asking($"{question.Budget}");
        try
        {
            return question.Join(thread, threads == 1 ? conflictsPerCall : null);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private void CloseNeedless() => Close(budget =>
        board.RulesOut(budget) || (budget.BoundsOnlyTwoQubit && budget.TwoQubit >= board.FewestTwoQubit)
        || budget[board.Stage.Metric] >= board.Upper);

    private void Close(Predicate<Budget> needless)
    {
        List<SharedQuestion> closing;
        lock (gate)
            closing = asked.FindAll(question => !question.IsClosed && needless(question.Budget));
        closing.ForEach(question => question.Close());
    }
}
