using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Annealing;

/// <summary>Proposes changes to a network that are likely to keep its state. A sweep tells whether one did.</summary>
/// <remarks>
/// To first order, what a gate does to the final state is the product of the syndromes of its two axes, and the gates'
/// products add up. So gates may be exchanged for others, anywhere in the circuit, whose products have the same sum.
/// </remarks>
internal sealed class Rewirer
{
    private const int None = Network.None;

    private readonly bool isCss;
    private readonly Floorplan floorplan;
    private readonly Dice dice;
    private readonly PlaceIndex[] byLetter;
    private Network from = null!, to = null!;

    public Rewirer(Network start, Floorplan floorplan, Dice dice)
    {
        (isCss, this.floorplan, this.dice) = (start.IsCss, floorplan, dice);
        int nodes = start.Size;
        PlaceIndex x = new(nodes, isCss ? [Letter.X] : [Letter.X, Letter.Z, Letter.Y], dice);
        byLetter = [x, x, isCss ? new(nodes, [Letter.Z], dice) : x, x];
    }

    /// <summary>Whether the last proposal changed the syndromes at the wires' ends.</summary>
    public bool ChangedEnds { get; private set; }

    /// <summary>Turns to a network that has been swept.</summary>
    public void Use(Network swept)
    {
        from = swept;
        byLetter[1].Use(swept);
        byLetter[2].Use(swept);
    }

    /// <summary>Makes a changed copy. False if the change that was drawn is not possible.</summary>
    /// <param name="endsDiffer">Whether the proposal before this one changed the ends.</param>
    public bool Propose(Network copy, bool endsDiffer)
    {
        (to, ChangedEnds) = (copy, false);
        to.CopyFrom(from, endsDiffer);
        if (from.Gates == 0)
            return false;
        int operand = from.Operands[dice.Below(2 * from.Gates)];
        if (!floorplan.IsEven && dice.Below(5) == 0)
            return dice.Below(3) switch
            {
                0 => Exchange(from.WireOf(operand), dice.Below(from.Wires)),
                1 => Overtake(operand),
                _ => Relay(operand),
            };
        return dice.Below(100) switch
        {
            < 30 => Shift(operand),
            < 45 => Cross(operand),
            < 70 => Merge(operand),
            < 85 => from.HasRoomFor(2) && Split(operand),
            < 95 => AddCheck(),
            _ => RemoveCheck(from.WireOf(operand)),
        };
    }

    private PlaceIndex Like(int place) => byLetter[place & 3];

    // Moves an operand to another place with its syndrome, or drops a gate that does nothing.
    private bool Shift(int operand)
    {
        (int own, int other) = (from.Axis(operand), from.Axis(operand ^ 1));
        if (!from[own].IsZero && (isCss || from[own] != from[other]))
        {
            own = Like(own).With(isCss || dice.Below(2) == 0 ? from[own] : from[own] ^ from[other], except: own);
            if (own == None || own == Network.Place(from.After(operand), (Letter)(from.Axis(operand) & 3)))
                return false;
            to.Add(own, Near(other));
        }
        to.Remove(operand);
        return true;
    }

    // Two wires whose product is a stabilizer at two places are interchangeable there.
    private bool Cross(int operand)
    {
        int own = Like(from.Axis(operand)).Any(), other = own == None ? None : Like(own).With(from[own], except: own);
        if (other == None || (own & 3) != (other & 3) || from.WireOf(own >> 2) == from.WireOf(other >> 2))
            return false;
        to.Cross(own >> 2, other >> 2);
        return true;
    }

    // u v + u' v = (u + u') v, with no gate if u = u'. Else the sum is split anew.
    private bool Merge(int operand)
    {
        int shared = from.Axis(operand), second = None, seen = 0;
        foreach (int each in from.Operands)
            if (from[from.Axis(each)] == from[shared] && each >> 1 != operand >> 1
                && Like(from.Axis(each)) == Like(shared) && dice.Below(++seen) == 0)
                second = each;
        if (second == None)
            return false;
        PlaceIndex index = Like(from.Axis(operand ^ 1));
        Syndrome sum = from[from.Axis(operand ^ 1)] ^ from[from.Axis(second ^ 1)];
        if (!sum.IsZero)
        {
            if (index.With(sum) is not None and int place && dice.Below(4) > 0)
            {
                to.Add(place, Near(shared));
            }
            else if (from.HasRoomFor(2) && index.TrySplit(sum, out int one, out int other))
            {
                to.Add(one, Near(shared));
                to.Add(other, Near(from.Axis(second)));
            }
            else
            {
                return false;
            }
        }
        to.Remove(operand);
        to.Remove(second);
        return true;
    }

    private bool Split(int operand)
    {
        (int own, int shared) = (from.Axis(operand), from.Axis(operand ^ 1));
        if (!Like(own).TrySplit(from[own], out int one, out int other))
            return false;
        to.Add(one, Near(shared));
        to.Add(other, Near(shared));
        to.Remove(operand);
        return true;
    }

    // An idle ancilla measures the product of some places whose syndromes cancel.
    private bool AddCheck()
    {
        Letter measured = isCss && dice.Below(2) == 0 ? Letter.X : Letter.Z, flipping = measured ^ Letter.Y;
        Span<int> places = stackalloc int[DataColumns.MostRows + 1];
        places = places[..(dice.Below(10) == 0 ? Stabilizer(measured, places) : Few(measured, places))];
        int ancilla = places.IsEmpty ? None : IdleAncilla(places);
        if (ancilla == None || !from.HasRoomFor(places.Length) || !Employ(ancilla, flipping))
            return false;

        // Earlier places go first, which an order in time most likely allows.
        for (int done = 0; done < places.Length; done++)
        {
            for (int later = done + 1; later < places.Length; later++)
                if (from.LevelOf(places[later] >> 2) > from.LevelOf(places[done] >> 2))
                    (places[done], places[later]) = (places[later], places[done]);
            to.Add(places[done], Network.Place(ancilla, flipping));
        }
        return true;
    }

    // Gives an idle ancilla a detector of its own, which this letter flips. False if no bit is left for it.
    private bool Employ(int ancilla, Letter flipping)
    {
        ulong taken = 0;
        foreach (int end in from.Stretches[..^from.Operands.Length])
            taken |= from[Network.Place(end, flipping)].Detectors;
        var detector = new Syndrome(0, ~taken & taken + 1);
        to.SetEnd(ancilla, None, flipping == Letter.X ? detector : default, flipping == Letter.Z ? detector : default);
        ChangedEnds = true;
        return !detector.IsZero;
    }

    // Of the idle ancillas, one that is about the nearest to some places; or none.
    private int IdleAncilla(ReadOnlySpan<int> places)
    {
        (int nearest, int least) = (None, int.MaxValue);
        for (int wire = 0; wire < from.Wires; wire++)
        {
            if (from.Before(wire) != None || !IsAncilla(wire))
                continue;
            if (floorplan.IsEven)
                return wire;
            int far = dice.Below(8);
            foreach (int place in places)
                far += 4 * floorplan.Detour(from.WireOf(place >> 2), wire);
            (nearest, least) = far < least ? (wire, far) : (nearest, least);
        }
        return nearest;
    }

    // Draws two to four places anywhere whose syndromes cancel, and gives their number, or 0.
    private int Few(Letter letter, Span<int> places)
    {
        (PlaceIndex index, int count) = (byLetter[(int)letter], 2 + dice.Below(3));
        Syndrome sum = default;
        foreach (ref int place in places[..Math.Max(1, count - 2)])
        {
            if ((place = index.Any()) == None)
                return 0;
            sum ^= from[place];
        }
        return (count == 2 ? (places[1] = index.With(sum, except: places[0])) != None
            : index.TrySplit(sum, out places[count - 2], out places[count - 1])) ? count : 0;
    }

    // The same for the data's ends, where some check catches any error. They are drawn until some of them cancel.
    private int Stabilizer(Letter letter, Span<int> places)
    {
        int[] drawn = [.. Enumerable.Range(0, from.Wires).Where(wire => !IsAncilla(wire))
            .OrderBy(_ => dice.Below(1 << 20))
            .SelectMany(wire => isCss ? [Network.Place(wire, letter)]
                : new[] { Network.Place(wire, Letter.X), Network.Place(wire, Letter.Z) })];
        List<(ulong Rows, UInt128 Of)> basis = [];
        for (int next = 0; next < drawn.Length; next++)
        {
            (ulong rows, UInt128 of) = (from[drawn[next]].Stabilizers, UInt128.One << next);
            foreach ((ulong known, UInt128 its) in basis)
                (rows, of) = (rows ^ known) < rows ? (rows ^ known, of ^ its) : (rows, of);
            basis.Add((rows, of));
            if (rows != 0)
                continue;
            int count = 0;
            for (; of != 0; of &= of - 1)
            {
                int place = drawn[(int)UInt128.TrailingZeroCount(of)];
                if (count > 0 && places[count - 1] >> 2 == place >> 2)
                    places[count - 1] |= place;
                else
                    places[count++] = place;
            }
            return count;
        }
        return 0;
    }

    private bool RemoveCheck(int wire)
    {
        if (!IsAncilla(wire))
            return false;
        while (to.Before(wire) != None)
            to.Remove(to.Before(wire));
        return true;
    }

    // A neighbour takes a copy of an operand's axis, stands in for it, and gives the copy back. Unless it was in an
    // eigenstate, a fourth gate takes back what it did on its own.
    private bool Relay(int operand)
    {
        (int own, int other) = (from.Axis(operand), from.Axis(operand ^ 1));
        int wire = floorplan.StepFrom(from.WireOf(operand), from.WireOf(operand ^ 1), dice), node = wire;
        Letter copy = isCss ? (Letter)(own & 3) : Letter.Z, taking = copy ^ Letter.Y;
        if (wire == None || !from.HasRoomFor(4))
            return false;
        bool isIdle = from.Before(wire) == None && IsAncilla(wire);
        if (isIdle && !Employ(wire, taking))
            return false;
        int level = from.LevelOf(operand) + dice.Below(5) - 2;
        while (from.Before(node) != None && from.LevelOf(from.Before(node)) < level)
            node = from.Before(node);
        to.Add(own, Network.Place(node, taking));
        to.Add(Network.Place(node, copy), other);
        to.Add(own, Network.Place(node, taking));
        if (!isIdle && !from[Network.Place(node, copy)].IsZero)
            to.Add(Network.Place(node, copy), other);
        to.Remove(operand);
        return true;
    }

    // A gate equals a swap, the gate and the gate turned round. So one more gate lets two wires change places before
    // it.
    private bool Overtake(int operand)
    {
        (int own, int other) = (from.Axis(operand) & 3, from.Axis(operand ^ 1) & 3);
        (int next, int across) = (from.After(operand), from.After(operand ^ 1));
        if (own == other || !from.HasRoomFor(1))
            return false;
        if (next >= from.FirstOperand && across == (next ^ 1) && (from.Axis(next) & 3) == other)
            to.Remove(next);
        else
            to.Add(4 * next + other, 4 * across + own);
        to.Cross(operand, operand ^ 1);
        return true;
    }

    // Two wires change places from start to end.
    private bool Exchange(int one, int other)
    {
        if (one == other || !floorplan.MayExchange(!IsAncilla(one), !IsAncilla(other)))
            return false;
        to.Cross(one, other);
        foreach ((int wire, int source) in (ReadOnlySpan<(int, int)>)[(one, other), (other, one)])
            to.SetEnd(wire, from.QubitAt(source), from[Network.Place(source, Letter.X)],
                from[Network.Place(source, Letter.Z)]);
        return ChangedEnds = true;
    }

    private bool IsAncilla(int wire) => from.QubitAt(wire) == None;

    // The place itself, or else any with its syndrome.
    private int Near(int place) =>
        dice.Below(5) < 3 || from[place].IsZero ? place : Like(place).With(from[place]);
}
