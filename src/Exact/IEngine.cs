namespace CliffordCnf.Exact;

/// <summary>
/// A search on one stage, which posts circuits and ruled-out budgets to the <see cref="Scoreboard"/>. The
/// scheduler calls it from several threads at once.
/// </summary>
internal interface IEngine : IDisposable
{
    /// <summary>Its present claim on the time, above 0. The SAT solver's is 1.</summary>
    double Share { get; }

    /// <summary>
    /// Works for one slice. Effort is counted in work done, where a unit takes about a microsecond, and not by the
    /// clock: one thread then takes the same turns on every run.
    /// </summary>
    /// <param name="thread">The caller's number, from 0.</param>
    /// <param name="effort">About how much to do.</param>
    /// <param name="cancellation">Cancelled once the stage is over. Return or throw.</param>
    /// <returns>The effort spent; 0 if it has no work for this caller, who then turns to another engine.</returns>
    long Work(int thread, long effort, CancellationToken cancellation);
}
