namespace CliffordCnf.Exact;

/// <summary>
/// Posts circuits to the <see cref="Scoreboard"/> of one search, through all its stages. It proves nothing.
/// </summary>
internal interface IFinder
{
    /// <summary>Whether the best circuit is so long that no exact engine should start unless it is named.</summary>
    bool ExpectsNoProof { get; }

    /// <summary>Posts the user's own circuit and a first one, if the settings ask for that.</summary>
    /// <param name="interruption">The caller's own cancellation, without the time limit.</param>
    void PostFirst(CancellationToken interruption);

    /// <summary>Works before the exact engines start. It pauses after each turn with its effort.</summary>
    IEnumerable<long> HeadStart();

    /// <summary>What works on beside a stage's exact engines; or null.</summary>
    IEngine? Beside(IReadOnlyList<IEngine> exact);
}
