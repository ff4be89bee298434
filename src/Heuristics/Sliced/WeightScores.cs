namespace CliffordCnf.Heuristics.Sliced;

/// <summary>What a row pair of each weight adds to a position's score, while so many row pairs are open.</summary>
/// <remarks>
/// The score is concave, so that light row pairs are finished first. One that is hardly lighter than a random one is
/// worth nothing, because the next gates make it random again.
/// </remarks>
internal sealed class WeightScores
{
    private readonly float[] scores, steps;

    /// <param name="steepness">Scales the power by which the score falls towards weight 0.</param>
    /// <param name="focus">The <see cref="Focus"/>.</param>
    public WeightScores(int wires, int open, double steepness, float focus)
    {
        double flatFrom = 1.2 * open + 3, power = 4 * steepness;
        (scores, steps) = (new float[2 * wires + 8], new float[2 * wires + 8]);
        for (int weight = 0; weight < scores.Length; weight++)
        {
            scores[weight] = (float)(10 * flatFrom / power * (1 - Math.Pow(Math.Max(0, 1 - weight / flatFrom), power)));
            steps[weight] = weight == 0 ? 0 : scores[weight] - scores[weight - 1];
        }
        Focus = focus;
    }

    /// <summary>What a move gains on top if it lightens the lightest open row pair.</summary>
    public float Focus { get; }

    public float this[int weight] => scores[weight];

    /// <summary>The score of a weight less that of the one below.</summary>
    public float Step(int weight) => steps[weight];
}
