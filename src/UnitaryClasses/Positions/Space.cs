using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>The moves, scores and keys that follow from some <see cref="Positions.Rules"/>.</summary>
internal sealed unsafe class Space
{
    private const int MostRemembered = 200;

    private static readonly ConcurrentDictionary<Rules, Space> Remembered = [];

    private readonly byte[] memory;

    private Space(Rules rules)
    {
        Rules = rules;
        var edges = new List<Edge>();
        for (int first = 0; first < Qubits; first++)
            for (int second = first + 1; second < Qubits; second++)
                if (rules.Allows(first, second) || rules.Allows(second, first))
                    edges.Add(new Edge(first, second));
        Edges = [.. edges];
        Moves = new Move[9 * Edges.Length];
        Additions = (Vector256<byte>*)Pages.Aligned(64 * Moves.Length, out memory);
        for (int number = 0; number < Moves.Length; number++)
        {
            (int first, int second) = Edges[number / 9];
            Moves[number] = Move.InLane(first, second, number % 9);
            var indices = new Span<byte>(Additions + 2 * number, 64);
            indices.Fill(Lanes.Nothing);
            Multiply(indices, first, number % 9 / 3, second, number % 3);
            Multiply(indices, second, number % 3, first, number % 9 / 3);
        }
        byte[] allowed = new byte[Moves.Length];
        int count = 0;
        for (int number = 0; number < Moves.Length; number++)
            if (rules.Allows(Moves[number]))
                allowed[count++] = (byte)number;
        Allowed = allowed[..count];
        Order = new MoveOrder(this);
        Letters = new LetterOrder(Moves);
        Renamings = new Renamings(rules);
        Scores = new Scores(Qubits);
        Keys = new Keys(this);
    }

    public Rules Rules { get; }

    public int Qubits => Rules.Qubits;

    public bool Permute => Rules.Permute;

    public Edge[] Edges { get; }

    /// <summary>All nine on each edge, by number.</summary>
    public Move[] Moves { get; }

    /// <summary>The numbers of those that the rules allow.</summary>
    public byte[] Allowed { get; }

    /// <summary>What each move adds to a position: a lookup in it, and one in it with its halves exchanged.</summary>
    public Vector256<byte>* Additions { get; }

    public LetterOrder Letters { get; }

    public MoveOrder Order { get; }

    public Renamings Renamings { get; }

    public Scores Scores { get; }

    public Keys Keys { get; }

    public static Space Of(Rules rules)
    {
        if (Remembered.TryGetValue(rules, out Space? known))
            return known;
        var space = new Space(rules);
        return Remembered.Count < MostRemembered ? Remembered.GetOrAdd(rules, space) : space;
    }

    [MethodImpl(Lanes.Inline)]
    public static Position Apply(Vector256<byte>* additions, Position position, nuint move) => new(position.Bytes
        ^ Lanes.Lookup(position.Bytes, additions[2 * move])
        ^ Lanes.Lookup(Lanes.SwapHalves(position.Bytes), additions[2 * move + 1]));

    [MethodImpl(Lanes.Inline)]
    public Position Apply(Position position, int move)
    {
        Position next = Apply(Additions, position, (nuint)move);
        GC.KeepAlive(memory);
        return next;
    }

    /// <summary>Whether one-qubit gates alone make the position, with a permutation if that is free.</summary>
    public bool IsGoal(Position position)
    {
        for (int qubit = 0; qubit < Qubits; qubit++)
            if (position.OnlyOutput(qubit) is int output && (Permute ? output < 0 : output != qubit))
                return false;
        return true;
    }

    // Only the X and Z rows are stored, in halves 0 and 1. A Y row is their sum, so it takes both lookups.
    private static void Multiply(Span<byte> indices, int qubit, int keptLetter, int source, int sourceLetter)
    {
        for (int half = 0; half < 2; half++)
        {
            for (int from = 0; from < 2 && half != keptLetter; from++)
            {
                if (sourceLetter != from && sourceLetter != 2)
                    continue;
                int place = 32 * (half ^ from) + 16 * half + qubit;
                (indices[place], indices[place + 8]) = ((byte)source, (byte)(source + 8));
            }
        }
    }
}
