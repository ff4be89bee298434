namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>Two linked qubits, the lower first.</summary>
internal readonly record struct Edge(int First, int Second);
