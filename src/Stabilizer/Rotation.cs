namespace CliffordCnf.Stabilizer;

/// <summary>exp(−i · angle · axis / 2), for a string of any weight. The axis has no minus sign.</summary>
internal readonly record struct Rotation(Pauli Axis, Angle Angle);

/// <summary>A rotation about a letter on one wire of a circuit.</summary>
/// <param name="Place">The number of the circuit's Clifford gates that run before it.</param>
internal readonly record struct PlacedRotation(int Place, int Wire, Letter Axis, Angle Angle);
