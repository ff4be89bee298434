namespace CliffordCnf.Faults.Annealing;

/// <summary>
/// The price of one kind of flaw. It rises while the kind is never absent, and falls while it is at times.
/// </summary>
/// <param name="least">The price to begin with, and the lowest.</param>
internal sealed class Price(double least)
{
    private const double Rise = 1.02, Fall = 0.99, Range = 60;
    private const int Patience = 30;

    private readonly double least = least;
    private int roundsPresent = 1, roundsHighest;

    public double Value { get; private set; } = least;

    /// <summary>Whether the flaw has been there for long.</summary>
    public bool Persists => roundsPresent > Patience;

    public void See(int flaws) => roundsPresent = flaws == 0 ? 0 : roundsPresent;

    /// <param name="waits">Whether the flaw is to be put up with for now.</param>
    public void Adjust(bool waits)
    {
        double factor = waits ? 1 / Rise : roundsPresent == 0 ? Fall : Rise;
        // A flaw that stays at the highest price has frozen the search, so the price starts again.
        factor = Value >= Range * least && ++roundsHighest % Patience == 0 ? 0 : factor;
        (Value, roundsPresent) = (Math.Clamp(Value * factor, least, Range * least), roundsPresent + 1);
    }
}
