namespace CliffordCnf.Stabilizer;

/// <summary>A one-qubit Pauli. Bit 0 is its x bit and bit 1 its z bit, so XOR multiplies two, phase aside.</summary>
internal enum Letter : byte
{
    I = 0,
    X = 1,
    Z = 2,
    Y = 3,
}
