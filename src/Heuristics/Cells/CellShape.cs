using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Stabilizer.SplitMix;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>
/// The shape of a residual on at most 64 wires, whose positions a search keeps as one <see cref="Cell"/> per byte,
/// wire by wire.
/// </summary>
internal sealed class CellShape
{
    public const int MostQubits = 64;

    // Per cell, a 1 in each of three 21-bit fields whose axis anticommutes with one of its letters.
    private static readonly ulong[] Crossed =
        [.. Enumerable.Range(0, 16).Select(cell => Fields(cell & 3) | Fields(cell >> 2))];

    private readonly ulong[] salts;
    private readonly bool wiresAreAlike;

    public CellShape(Residual residual, Drafter drafter)
    {
        (CouplingGraph graph, Problem problem) = (drafter.CouplingGraph, drafter.Problem);
        (Wires, RowPairs, Stabilizers) = (residual.Qubits, residual.Count, residual.Stabilizers);
        (SteinerNodes, CxOnly) = (graph.IsComplete ? null : SteinerNodes.Of(graph), problem.Gates.IsCxOnly);
        Moves = [.. problem.Gates.Classes.SelectMany(kind => Move.On(0, 1, kind))];
        LanesByClass = Array.ConvertAll(problem.Gates.Classes, kind => kind == GateClass.Swap ? 1u : uint.MaxValue);
        (Homes, Paired) = ([.. residual.Homes], [.. residual.Paired]);
        foreach (int wire in residual.Reserved)
            Reserved |= 1UL << wire;
        Start = new byte[Size];
        for (int wire = 0; wire < Wires; wire++)
            for (int rowPair = 0; rowPair < RowPairs; rowPair++)
                Start[wire * RowPairs + rowPair] = (byte)residual[rowPair, wire];
        foreach ((int a, int b) in problem.Coupling.Pairs())
            Pairs.Add(((byte)a, (byte)b, !CxOnly ? uint.MaxValue : LaneOfCx(a, b, 3) | LaneOfCx(b, a, 1)));
        wiresAreAlike = graph.IsComplete && Reserved == 0 && Array.TrueForAll(Homes, home => home < 0);
        salts = new ulong[RowPairs];
        for (int rowPair = 0; rowPair < RowPairs; rowPair++)
            salts[rowPair] = RowPairs <= 21 && Stabilizers == 0 ? 1UL << rowPair : Mix((ulong)rowPair + 1) >> 49;

        uint LaneOfCx(int control, int target, int lane) => problem.Coupling.Allows(control, target) ? 1u << lane : 0;
    }

    public bool CxOnly { get; }

    /// <summary>The moves on wires 0 and 1, at 9 × the place of their class in the gate set + their lane.</summary>
    public Move[] Moves { get; }

    /// <summary>By that place, a bit for each lane that the class has.</summary>
    public uint[] LanesByClass { get; }

    public int Wires { get; }

    public int RowPairs { get; }

    public int Stabilizers { get; }

    public int Size => Wires * RowPairs;

    public int[] Homes { get; }

    public bool[] Paired { get; }

    public ulong Reserved { get; }

    public byte[] Start { get; }

    /// <summary>The linked pairs, each with a bit for each lane that it allows.</summary>
    public List<(byte A, byte B, uint Lanes)> Pairs { get; } = [];

    /// <summary>Null if all pairs are linked.</summary>
    public SteinerNodes? SteinerNodes { get; }

    public void Apply(Span<byte> cells, byte[] after, int a, int b)
    {
        Span<byte> first = cells.Slice(a * RowPairs, RowPairs), second = cells.Slice(b * RowPairs, RowPairs);
        for (int rowPair = 0; rowPair < first.Length; rowPair++)
        {
            int image = after[first[rowPair] | second[rowPair] << 4];
            (first[rowPair], second[rowPair]) = ((byte)(image & 15), (byte)(image >> 4));
        }
    }

    /// <summary>For a unitary: applies a move to its inverse, which takes the move off its beginning.</summary>
    public void Strip(Span<byte> cells, byte[] after, int a, int b)
    {
        for (int at = 0; at < cells.Length; at += RowPairs)
        {
            int image = after[Cell.Adjugate(cells[at + a]) | Cell.Adjugate(cells[at + b]) << 4];
            (cells[at + a], cells[at + b]) = ((byte)Cell.Adjugate(image & 15), (byte)Cell.Adjugate(image >> 4));
        }
    }

    /// <summary>
    /// A hash that one-qubit gates at either end do not change, nor does the order of the stabilizers. It tells
    /// apart nearly all other positions, and the <paramref name="marked"/> wires from the others.
    /// </summary>
    public ulong Hash(ReadOnlySpan<byte> cells, ulong marked)
    {
        for (int rowPair = 0; rowPair < Stabilizers; rowPair++)
        {
            ulong support = 0;
            for (int at = rowPair; at < cells.Length; at += RowPairs)
                support = 2 * support + (ulong)((cells[at] + 15) >> 4);
            salts[rowPair] = Mix(support) >> 49;
        }
        ulong hash = 0;
        for (int wire = 0; wire < Wires; wire++)
        {
            ReadOnlySpan<byte> column = cells.Slice(wire * RowPairs, RowPairs);
            ulong sums = 0, name = (2 * (ulong)(wiresAreAlike ? 1 : wire + 1) + (marked >> wire & 1)) << 21;
            for (int rowPair = 0; rowPair < column.Length; rowPair++)
                sums += Crossed[column[rowPair]] * salts[rowPair];
            const ulong Field = (1 << 21) - 1;
            hash += Mix(Mix(name | sums & Field) + Mix(name | sums >> 21 & Field) + Mix(name | sums >> 42));
        }
        return hash;
    }

    private static ulong Fields(int letter) =>
        letter == 0 ? 0 : (1UL | 1UL << 21 | 1UL << 42) ^ 1UL << 21 * (letter - 1);
}
