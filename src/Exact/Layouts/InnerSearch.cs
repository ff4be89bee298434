using CliffordCnf.Problems;

namespace CliffordCnf.Exact.Layouts;

/// <summary>
/// The driver on a problem with a fixed layout. It works on the caller's thread as the turns are enumerated, each of
/// which gives its effort, and it posts to the scoreboard.
/// </summary>
internal delegate (Scoreboard Board, IEnumerable<long> Turns) InnerSearch(
    Problem problem, SearchSettings settings, CancellationToken cancellation);
