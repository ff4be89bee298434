using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge.Libraries;

/// <summary>An incremental solver in this process. It keeps what it has learned from call to call.</summary>
internal sealed class LibrarySolver(
    IpasirLibrary library, Formula formula, IReadOnlyDictionary<string, int>? cadicalOptions, int? conflictLimit)
    : CheckedSolver(library.Name, formula)
{
    // Beyond this many codes, CaDiCaL can go for a noticeable time without polling, or take as long to be freed.
    private const int LargeFormula = 1 << 20;

    private readonly IpasirHandle solver = new(library, cadicalOptions);
    private readonly Lock turn = new();
    private Task abandoned = Task.CompletedTask;
    private int loaded;
    private volatile bool disposed;

    private bool MayStall => !library.IsCadical || loaded > LargeFormula;

    public override void Dispose()
    {
        disposed = true;
        solver.Stop = true;
        lock (turn)
        {
            if (MayStall)
                abandoned.ContinueWith(_ => solver.Dispose(), TaskScheduler.Default);
            else
                solver.Dispose();
        }
    }

    protected override Answer SolveOpen(IReadOnlyList<Literal> assumptions, CancellationToken cancellation)
    {
        lock (turn)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            if (!Await(abandoned, cancellation))
                return new Answer(Verdict.Unknown);

            solver.Stop = false;
            using CancellationTokenRegistration stopping = cancellation.Register(() => solver.Stop = true);
            loaded += solver.Add(Formula.Codes[loaded..]);
            if (solver.Stop || disposed)
                return new Answer(Verdict.Unknown);
            if (!MayStall || !cancellation.CanBeCanceled)
                return solver.Solve(assumptions, conflictLimit);

            // On a thread of its own, a call that is slow to stop can be left behind.
            Task<Answer> call = Task.Factory.StartNew(() => solver.Solve(assumptions, conflictLimit),
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            if (Await(call, cancellation))
                return call.GetAwaiter().GetResult();
            solver.Stop = true;
            abandoned = call;
            return new Answer(Verdict.Unknown);
        }
    }

    private static bool Await(Task task, CancellationToken cancellation)
    {
        try
        {
            return task.IsCompleted || Task.WaitAny([task], cancellation) == 0;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
