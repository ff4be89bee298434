namespace CliffordCnf.Stabilizer.Formats;

/// <summary>An input as it was understood.</summary>
/// <param name="Target">The checked rows and their match.</param>
/// <param name="Description">One line for the user: format, qubit order and match.</param>
internal sealed record Input(Target Target, string Description)
{
    /// <summary>
    /// The input's own gates, without identities. Null for a list of rows, and where a loop was too long to unroll.
    /// </summary>
    public Circuit? Circuit { get; init; }

    /// <summary>A code's input wires, by logical qubit, if the options or the circuit's resets name them.</summary>
    public IReadOnlyList<int>? Inputs { get; init; }

    /// <summary>What stood around the gates. Null for a list of rows.</summary>
    public Surroundings? Surroundings { get; init; }
}
