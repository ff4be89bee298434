using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>
/// Scores how far a position is from being undone: the logarithms of the weights of all row pairs and all wires,
/// summed.
/// </summary>
/// <remarks>
/// A move changes two cells of each row pair, and tables give the change in weight for all nine lanes at once.
/// So the scores of nine children take one pass over two columns, and no child is built to be scored.
/// </remarks>
internal sealed class Scorer
{
    // A table entry stands at role × 512 + operand × 256 + the other cell × 16 + the own cell.
    private const int PerRole = 512, PerClass = CellRoles.Count * PerRole;

    private readonly CellShape shape;
    private readonly Weights weights;
    private readonly CellRoles cellRoles;
    private readonly float wireOffset;
    private readonly Vector256<float>[] eightLanes;
    private readonly float[] ninthLane;
    private readonly View[] views;
    private int focus;

    public Scorer(CellShape shape, Weights weights)
    {
        (this.shape, this.weights) = (shape, weights);
        // With fewer row pairs than wires, a wire can be empty, and its logarithm must stay finite.
        wireOffset = weights.WireOffset + (shape.RowPairs < shape.Wires ? 2 : 0);
        cellRoles = new CellRoles(shape, weights);
        views = [new View(shape), new View(shape)];
        eightLanes = new Vector256<float>[shape.LanesByClass.Length * PerClass];
        ninthLane = new float[eightLanes.Length];
        for (int kind = 0; kind < shape.LanesByClass.Length; kind++)
            for (int role = 0; role < CellRoles.Count; role++)
                if (cellRoles.MayHave(role))
                    Tabulate(kind, role);
    }

    /// <summary>Whether only moves on one row pair of the loaded position are scored.</summary>
    public bool IsFocused => focus >= 0;

    /// <summary>Whether each row pair of the loaded position is on one wire, and on one where it may end.</summary>
    public bool IsSolved { get; private set; }

    /// <summary>Makes this the position whose moves are scored, and returns its score.</summary>
    public float Load(ReadOnlySpan<byte> cells)
    {
        cellRoles.Assign(cells);
        (byte[] roles, float[] cellWeights) = (cellRoles.Roles, cellRoles.CellWeights);
        (ushort[] keys, float[] perRowPair, float[] perWire) = views[0];
        Array.Fill(perRowPair, weights.RowPairOffset);
        int filled = 0;
        for (int wire = 0, at = 0; wire < perWire.Length; wire++)
        {
            float sum = wireOffset;
            for (int rowPair = 0; rowPair < perRowPair.Length; rowPair++, at++)
            {
                int cell = cells[at], role = roles[at];
                float weight = cellWeights[role * 16 + cell];
                keys[at] = (ushort)(role * PerRole + cell);
                perRowPair[rowPair] += weight;
                sum += weight;
                filled += (cell + 15) >> 4;
            }
            perWire[wire] = sum;
        }
        const ushort EmptyHome = CellRoles.Home * PerRole, EmptyReserved = CellRoles.Reserved * PerRole;
        IsSolved = filled == shape.RowPairs && !keys.AsSpan().Contains(EmptyHome)
            && !keys.AsSpan().ContainsAnyInRange<ushort>(EmptyReserved + 1, EmptyReserved + 15);
        (focus, float work) = cellRoles.Focus(perRowPair);
        return (float)(Math.Log(Invert(perRowPair)) + Math.Log(Invert(perWire))) + weights.Focus * work;
    }

    /// <summary>
    /// For a unitary without Steiner nodes: gets ready to score moves on the loaded position's inverse.
    /// </summary>
    public void LoadInverse()
    {
        ushort[] keys = views[0].Keys, inverse = views[1].Keys;
        int n = shape.Wires;
        for (int wire = 0; wire < n; wire++)
        {
            for (int rowPair = 0; rowPair < n; rowPair++)
            {
                int key = keys[wire * n + rowPair];
                inverse[rowPair * n + wire] = (ushort)(key & ~15 | Cell.Adjugate(key & 15));
            }
        }
        views[0].PerRowPair.CopyTo(views[1].PerWire, 0);
        views[0].PerWire.CopyTo(views[1].PerRowPair, 0);
    }

    /// <summary>
    /// Per lane of a class on wires a and b, the exponential of the change in score. Returns the lanes in which that
    /// is below the limit, as a bit mask.
    /// </summary>
    public uint Score(bool inverse, int kind, int a, int b, float limit, Span<float> factors)
    {
        (ushort[] keys, float[] perRowPair, float[] perWire) = views[inverse ? 1 : 0];
        if (focus >= 0 && !Concerns(keys[a * perRowPair.Length + focus], keys[b * perRowPair.Length + focus]))
            return 0;
        // Keys stay within the tables by construction, and this loop is where the search spends its time.
        ref Vector256<float> eight = ref eightLanes[kind * PerClass];
        ref float ninth = ref ninthLane[kind * PerClass];
        ref ushort keysA = ref keys[a * perRowPair.Length], keysB = ref keys[b * perRowPair.Length];
        Vector256<float> sumA = default, sumB = default, product = Vector256<float>.One;
        float lastA = 0, lastB = 0, lastProduct = 1;
        for (int rowPair = 0; rowPair < perRowPair.Length; rowPair++)
        {
            (nuint entryA, nuint entryB) = Entries(Unsafe.Add(ref keysA, rowPair), Unsafe.Add(ref keysB, rowPair));
            Vector256<float> changeA = Unsafe.Add(ref eight, entryA), changeB = Unsafe.Add(ref eight, entryB);
            float oneA = Unsafe.Add(ref ninth, entryA), oneB = Unsafe.Add(ref ninth, entryB);
            float share = perRowPair[rowPair];
            sumA += changeA;
            sumB += changeB;
            product *= Vector256<float>.One + (changeA + changeB) * share;
            lastA += oneA;
            lastB += oneB;
            lastProduct *= 1 + (oneA + oneB) * share;
        }
        product *= (Vector256<float>.One + sumA * perWire[a]) * (Vector256<float>.One + sumB * perWire[b]);
        lastProduct *= (1 + lastA * perWire[a]) * (1 + lastB * perWire[b]);
        if (focus >= 0)
        {
            (nuint entryA, nuint entryB) = Entries(Unsafe.Add(ref keysA, focus), Unsafe.Add(ref keysB, focus));
            product *= Vector256.Exp((Unsafe.Add(ref eight, entryA) + Unsafe.Add(ref eight, entryB)) * weights.Focus);
            lastProduct *= MathF.Exp((Unsafe.Add(ref ninth, entryA) + Unsafe.Add(ref ninth, entryB)) * weights.Focus);
        }
        factors[8] = lastProduct;
        product.StoreUnsafe(ref MemoryMarshal.GetReference(factors));
        return Vector256.LessThan(product, Vector256.Create(limit)).ExtractMostSignificantBits()
            | (lastProduct < limit ? 256u : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (nuint A, nuint B) Entries(nuint keyA, nuint keyB) =>
        (keyA + (keyB & 15) * 16, keyB + (keyA & 15) * 16 + 256);

    // A move into a plain empty cell only spreads the row pair, unless it has to leave a reserved wire.
    private static bool Concerns(int keyA, int keyB) => ((keyA | keyB) & 15) != 0
        && (keyA != 0 && keyB != 0 || (keyA | keyB) / PerRole == CellRoles.Reserved);

    // Replaces the weights by their reciprocals, and returns their product.
    private static double Invert(float[] sums)
    {
        double product = 1;
        for (int index = 0; index < sums.Length; index++)
        {
            product *= sums[index];
            sums[index] = 1 / sums[index];
        }
        return product;
    }

    private void Tabulate(int kind, int role)
    {
        byte[][] moves = [.. shape.Moves.Skip(Move.Lanes * kind).Take(Move.Lanes).Select(Cell.After)];
        int first = kind * PerClass + role * PerRole;
        float[] cellWeights = cellRoles.CellWeights;
        Span<float> changes = stackalloc float[Move.Lanes];
        for (int entry = 0; entry < PerRole; entry++)
        {
            int own = entry & 15, other = entry >> 4 & 15;
            for (int lane = 0; lane < moves.Length; lane++)
            {
                int after = entry < 256 ? moves[lane][entry] & 15 : moves[lane][own << 4 | other] >> 4;
                changes[lane] = cellWeights[role * 16 + after] - cellWeights[role * 16 + own];
            }
            (eightLanes[first + entry], ninthLane[first + entry]) = (Vector256.Create<float>(changes), changes[8]);
        }
    }

    // Each cell's own table entry, and the reciprocal weights.
    private sealed record View(ushort[] Keys, float[] PerRowPair, float[] PerWire)
    {
        public View(CellShape shape)
            : this(new ushort[shape.Size], new float[shape.RowPairs], new float[shape.Wires])
        {
        }
    }
}
