using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Annealing;

/// <summary>
/// A preparation as controlled Paulis, linked along their wires and in no other order. One-qubit gates all stand at the
/// start, where they follow from the rest.
/// </summary>
/// <remarks>
/// A <em>node</em> is the end of a wire, numbered like the wire, or one of a gate's two operands, which are numbered
/// 2k and 2k + 1. A node also names the stretch of wire just before it. A <em>place</em> is a Pauli on such a stretch:
/// four times the node, plus the letter.
/// </remarks>
internal sealed class Network
{
    public const int None = -1;

    private readonly Node[] nodes;
    private readonly Syndrome[] columns;
    private readonly int[] qubits, wires, order, levels, arrivals;

    // No node from the top on is an operand, and no wire from the reach on has a gate or data.
    private int top, reach, used, stamp;

    /// <summary>A network with no gates, in which no fault flips anything.</summary>
    public Network(int wireCount, int mostGates, bool isCss)
    {
        (Wires, FirstOperand) = (wireCount, top = wireCount + 1 & ~1);
        IsCss = isCss;
        int size = FirstOperand + 2 * mostGates;
        (nodes, columns) = (new Node[size], new Syndrome[4 * size]);
        (wires, order, levels, arrivals) = (new int[size], new int[size], new int[size], new int[size]);
        qubits = [.. Enumerable.Repeat(None, wireCount)];
        Array.Fill(nodes, new Node { Before = None, After = None });
    }

    /// <summary>Whether all gates are CX. X and Z faults then never meet, and each kind has all the bits.</summary>
    public bool IsCss { get; }

    public int Wires { get; }

    public int FirstOperand { get; }

    public int Gates { get; private set; }

    public int Size => nodes.Length;

    /// <summary>As of the last sweep: the operands, in pairs, from the last gate to the first.</summary>
    public ReadOnlySpan<int> Operands => order.AsSpan(used, 2 * Gates);

    /// <summary>As of the last sweep: the ends of the wires that have a gate, and then the operands.</summary>
    public ReadOnlySpan<int> Stretches => order.AsSpan(0, used + 2 * Gates);

    /// <summary>As of the last sweep.</summary>
    public int Depth => Gates == 0 ? 0 : levels[order[used + 2 * Gates - 1]];

    public static int Place(int node, Letter letter) => 4 * node + (int)letter;

    /// <summary>The syndrome of a fault at a place, as of the last sweep.</summary>
    public Syndrome this[int place] => columns[place];

    public bool HasRoomFor(int gates) => FirstOperand + 2 * (Gates + gates) <= nodes.Length;

    public int WireOf(int node) => wires[node];

    /// <summary>The length of the longest chain of gates from this operand's gate on.</summary>
    public int LevelOf(int node) => levels[node];

    public int Before(int node) => nodes[node].Before;

    public int After(int operand) => nodes[operand].After;

    /// <summary>The Pauli on an operand that commutes with its gate, as a place.</summary>
    public int Axis(int operand) => Place(operand, nodes[operand].Letter);

    /// <summary>The data qubit that ends on a wire, or none.</summary>
    public int QubitAt(int wire) => qubits[wire];

    /// <summary>The Pauli that a wire starts in an eigenstate of, as of the last sweep.</summary>
    public Letter StartOf(int wire)
    {
        int node = wire;
        while (Before(node) != None)
            node = Before(node);
        return this[Place(node, Letter.Z)].IsZero || node == wire && qubits[wire] == None ? Letter.Z
            : this[Place(node, Letter.X)].IsZero ? Letter.X : Letter.Y;
    }

    /// <summary>The depth, plus a little for each gate that starts a longest or nearly longest chain.</summary>
    public double SoftDepth()
    {
        double share = 0;
        for (int index = used + 2 * Gates - 1; index >= used && Depth - levels[order[index]] < 4; index -= 2)
            share += 1.0 / (1 << 2 * (Depth - levels[order[index]]));
        return Gates == 0 ? 0 : Depth + Math.Log2(share) / 2;
    }

    /// <summary>Says what ends on a wire, and gives the syndromes of X and of Z there.</summary>
    public void SetEnd(int wire, int qubit, Syndrome x, Syndrome z)
    {
        (columns[4 * wire + 1], columns[4 * wire + 2], columns[4 * wire + 3]) = (x, z, x ^ z);
        (qubits[wire], reach) = (qubit, Math.Max(reach, wire + 1));
    }

    /// <summary>A copy that has yet to be swept.</summary>
    public Network Copy()
    {
        var copy = new Network(Wires, (Size - FirstOperand) / 2, IsCss);
        copy.CopyFrom(this, ends: true);
        return copy;
    }

    /// <param name="ends">Whether what ends on the wires may differ too.</param>
    public void CopyFrom(Network other, bool ends)
    {
        other.nodes.AsSpan(0, Math.Max(top, other.top)).CopyTo(nodes);
        if (ends)
        {
            other.columns.AsSpan(0, 4 * Math.Max(reach, other.reach)).CopyTo(columns);
            other.qubits.CopyTo(qubits, 0);
        }
        (top, reach, Gates) = (other.top, other.reach, other.Gates);
    }

    /// <summary>Puts a gate at two places, as the last one on either stretch.</summary>
    public void Add(int place, int other)
    {
        int operand = FirstOperand;
        while (nodes[operand].Letter != Letter.I)
            operand += 2;
        (top, Gates) = (Math.Max(top, operand + 2), Gates + 1);
        Link(operand, place);
        Link(operand + 1, other);
    }

    /// <summary>Takes out the gate that has this operand.</summary>
    public void Remove(int operand)
    {
        Unlink(operand);
        Unlink(operand ^ 1);
        Gates--;
    }

    /// <summary>Exchanges all that comes before two stretches.</summary>
    public void Cross(int node, int other)
    {
        (int one, int two) = (nodes[node].Before, nodes[other].Before);
        Join(one, other);
        Join(two, node);
    }

    /// <summary>
    /// Works out every syndrome, from the ends backwards. False if the gates have no order in time, or if the wires
    /// would not start in a product state.
    /// </summary>
    public bool Sweep()
    {
        int count = 0, last = 0;
        stamp++;
        for (int wire = 0; wire < reach; wire++)
        {
            wires[wire] = wire;
            last = nodes[wire].Before != None || qubits[wire] != None ? wire : last;
            if (nodes[wire].Before != None)
                order[count++] = wire;
            else if (qubits[wire] != None && !IsPure(wire))
                return false;
        }
        (used, reach) = (count, last + 1);
        for (int next = 0; next < count; next++)
        {
            int node = order[next], operand = nodes[node].Before;
            if (operand == None)
            {
                if (!IsPure(node))
                    return false;
            }
            else if (arrivals[operand >> 1] != stamp)
            {
                arrivals[operand >> 1] = stamp;
            }
            else
            {
                int partner = operand ^ 1, across = nodes[partner].After;
                Undo(operand, node, columns[Place(across, nodes[partner].Letter)]);
                Undo(partner, across, columns[Place(node, nodes[operand].Letter)]);
                levels[operand] = levels[partner] = 1 + Math.Max(levels[node], levels[across]);
                (order[count++], order[count++]) = (operand, partner);
            }
        }
        return count == used + 2 * Gates;
    }

    // Some Pauli on the stretch flips nothing, so the wire is in an eigenstate of it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPure(int node) =>
        columns[4 * node + 1].IsZero || columns[4 * node + 2].IsZero || !IsCss && columns[4 * node + 3].IsZero;

    // A fault that anticommutes with the operand's axis leaves the gate with the other operand's axis beside it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Undo(int operand, int after, Syndrome otherAxis)
    {
        Letter axis = nodes[operand].Letter;
        Span<Syndrome> from = columns.AsSpan(4 * after, 4), to = columns.AsSpan(4 * operand, 4);
        to[1] = from[1] ^ otherAxis;
        to[2] = from[2] ^ otherAxis;
        to[3] = from[3] ^ otherAxis;
        to[(int)axis] = from[(int)axis];
        wires[operand] = wires[after];
    }

    private void Link(int operand, int place)
    {
        nodes[operand].Letter = (Letter)(place & 3);
        Join(nodes[place >> 2].Before, operand);
        Join(operand, place >> 2);
    }

    private void Unlink(int operand)
    {
        Join(nodes[operand].Before, nodes[operand].After);
        nodes[operand].Letter = Letter.I;
    }

    private void Join(int before, int after)
    {
        nodes[after].Before = (short)before;
        if (before != None)
            nodes[before].After = (short)after;
    }

    private struct Node
    {
        public short Before, After;

        /// <summary>I for a node that is no operand.</summary>
        public Letter Letter;
    }
}
