using CliffordCnf.Problems;

namespace CliffordCnf.Exact;

/// <summary>A whole search, as the driver hands it to code below it that has problems of its own to solve.</summary>
internal delegate SearchOutcome Searcher(Problem problem, SearchSettings settings, CancellationToken cancellation);
