using CliffordCnf.Heuristics.Rows;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Checks;

/// <summary>
/// The light stabilizers of one type in a CSS group, as a Tanner graph. They generate all of that type, and include
/// the redundant ones, such as every shift of a check, which a list of generators lacks.
/// </summary>
internal sealed class LightChecks
{
    // The search ends after so many echelon forms in a row have shown no new check.
    private const int Patience = 16, MostForms = 120;

    private LightChecks(Letter type, Pauli[] checks)
    {
        int n = checks[0].Qubits;
        (Type, Wires) = (type, Array.ConvertAll(checks, check => check.Support().ToArray()));
        ILookup<int, int> byWire = Wires.SelectMany((wires, check) => wires.Select(wire => (wire, check)))
            .ToLookup(edge => edge.wire, edge => edge.check);
        On = [.. Enumerable.Range(0, n).Select(wire => byWire[wire].ToArray())];

        // Further qubits record which checks went into a product.
        Relations = [.. new StabilizerGroup(
                checks.Select((check, index) => check.Tensor(Pauli.OnQubit(checks.Length, index, type))))
            .Generators.Where(row => row.Support().First() >= n)
            .Select(row => Pauli.FromLetters(checks.Length, check => row[n + check]))];
    }

    public Letter Type { get; }

    /// <summary>By check, its wires.</summary>
    public int[][] Wires { get; }

    /// <summary>By wire, its checks.</summary>
    public int[][] On { get; }

    /// <summary>A basis of the sets of checks that multiply to the identity, as strings over the checks.</summary>
    public Pauli[] Relations { get; }

    /// <summary>Those of the type that takes fewer gates. Null if even these would take more than the most.</summary>
    public static LightChecks? Of(Pauli[] stabilizers, int mostGates, Random random, EffortMeter meter)
    {
        IReadOnlyList<Pauli> reduced = new StabilizerGroup(stabilizers).Generators;
        Pauli[] all = [.. stabilizers.Union(reduced)];
        (Letter Type, Pauli[] Checks, int Gates) best = (Letter.I, [], mostGates);

        // The type with fewer rows goes first. In a logical state, the other has the heavy logical operators.
        Letter[] types = 2 * reduced.Count(row => row.IsXType) > reduced.Count ? [Letter.Z, Letter.X]
            : [Letter.X, Letter.Z];
        foreach (Letter type in types)
        {
            HashSet<Pauli> found = [.. all.Where(row => type == Letter.X ? row.IsXType : row.IsZType).Select(Unsigned)];
            Pauli[] basis = LightGenerators.Lightest(found);
            int idle = 0, forms = 0;
            foreach (StabilizerGroup form in LightGenerators.Forms(basis, MostForms, random, meter))
            {
                int heaviest = LightGenerators.Weight(basis[^1]);
                int[] fresh = [.. form.Generators.Select(Unsigned)
                    .Where(row => LightGenerators.Weight(row) <= heaviest && found.Add(row))
                    .Select(LightGenerators.Weight)];
                basis = fresh.Any(weight => weight < heaviest) ? LightGenerators.Lightest(found, basis.Length) : basis;
                idle = fresh is [] ? idle + 1 : 0;
                if (idle == Patience || ++forms >= Patience / 4 && Gates(basis) > (1 + 8.0 / forms) * best.Gates)
                    break;
            }
            if (basis is not [] && Gates(basis) < best.Gates + random.Next(2))
                best = (type, [.. basis.Union(found.OrderBy(LightGenerators.Weight)
                    .TakeWhile(row => LightGenerators.Weight(row) <= LightGenerators.Weight(basis[^1])))
                    .Take(2 * basis.Length)], Gates(basis));
        }
        return best.Checks is [] ? null : new LightChecks(best.Type, best.Checks);
    }

    private static Pauli Unsigned(Pauli row) => row with { Negative = false };

    private static int Gates(Pauli[] basis) => basis.Sum(LightGenerators.Weight) - basis.Length;
}
