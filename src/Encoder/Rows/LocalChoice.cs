using CliffordCnf.Cnf;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Rows;

/// <summary>
/// Exactly one of many one-qubit Cliffords. The rows read only a table of where it sends X, Y and Z,
/// so their clauses do not grow with the number of options.
/// </summary>
internal sealed class LocalChoice
{
    private readonly Formula formula;

    // By letter: the x bit, the z bit and the sign of its image under the inverse.
    private readonly Literal[][] images = new Literal[4][];

    public LocalChoice(Formula formula, IReadOnlyList<Gate> options)
    {
        this.formula = formula;
        Options = [.. options.Zip(formula.OneOf(options.Count))];
        images[0] = [Literal.False, Literal.False, Literal.False];
        for (int letter = 1; letter < 4; letter++)
        {
            images[letter] =
            [
                Is(gate => (gate.Inverse.Image(letter) & 1) != 0),
                Is(gate => (gate.Inverse.Image(letter) & 2) != 0),
                Is(gate => gate.Inverse.Negates(letter)),
            ];
        }
    }

    public IReadOnlyList<(Gate Gate, Literal When)> Options { get; }

    /// <summary>A literal that says whether the chosen Clifford has a property.</summary>
    public Literal Is(Func<Gate, bool> property)
    {
        Literal[] without = [.. Options.Where(option => !property(option.Gate)).Select(option => option.When)];
        if (without.Length <= 1)
            return !formula.Or(without);
        Literal result = formula.Or(Options.Where(option => property(option.Gate)).Select(option => option.When));
        formula.Add([result, .. without]);
        return result;
    }

    /// <summary>Undoes the chosen Clifford on one wire of the rows, in place.</summary>
    public void Undo(SymbolicRows rows, int wire)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            Literal x = rows.X(row, wire), z = rows.Z(row, wire);
            rows.Bits[row][2 * wire] = LookUp(x, z, 0);
            rows.Bits[row][2 * wire + 1] = LookUp(x, z, 1);
            formula.Add(!x, rows.X(row, wire), rows.Z(row, wire));
            formula.Add(!z, rows.X(row, wire), rows.Z(row, wire));
            if (rows.Signs is not null)
                rows.Signs[row] = formula.Xor(rows.Signs[row], LookUp(x, z, 2));
        }
    }

    private Literal LookUp(Literal x, Literal z, int part)
    {
        Literal result = formula.NewVariable();
        for (int letter = 0; letter < 4; letter++)
        {
            Literal otherX = x ^ ((letter & 1) != 0), otherZ = z ^ ((letter & 2) != 0);
            formula.Add(otherX, otherZ, !images[letter][part], result);
            formula.Add(otherX, otherZ, images[letter][part], !result);
        }
        return result;
    }
}
