namespace CliffordCnf.Exact.StateClasses;

/// <summary>A search for the fewest moves in a <see cref="StateSpace"/>.</summary>
internal interface IRouteSearch
{
    /// <summary>No route has fewer moves. It is <see cref="int.MaxValue"/> if there is none at all.</summary>
    int Lower { get; }

    /// <summary>A shortest route, once it is found.</summary>
    Route? Route { get; }

    /// <summary>The search. It ends at a route, once all of interest are ruled out, or with its memory.</summary>
    /// <param name="goesOn">Called with each new <see cref="Lower"/>. It returns whether to go on.</param>
    /// <param name="mostMoves">Longer routes are of no interest, then or later. Any thread may call it.</param>
    IEnumerable<Batch> Run(Func<int, bool> goesOn, Func<int> mostMoves);
}
