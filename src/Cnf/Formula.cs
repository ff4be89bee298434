using System.Runtime.InteropServices;

namespace CliffordCnf.Cnf;

/// <summary>Clauses in conjunctive normal form. No clause holds a constant, or a variable twice.</summary>
internal sealed class Formula
{
    private readonly List<int> codes = [];

    public int Variables { get; private set; }

    public int Clauses { get; private set; }

    /// <summary>All clauses as in DIMACS: the literals of each, then 0.</summary>
    public ReadOnlySpan<int> Codes => CollectionsMarshal.AsSpan(codes);

    /// <summary>Stops a long build: <see cref="NewVariable"/> throws once this is cancelled.</summary>
    public CancellationToken Cancellation { get; set; }

    public Literal NewVariable()
    {
        Cancellation.ThrowIfCancellationRequested();
        return new Literal(++Variables);
    }

    public Literal[] NewVariables(int count)
    {
        var variables = new Literal[count];
        for (int index = 0; index < count; index++)
            variables[index] = NewVariable();
        return variables;
    }

    /// <summary>Adds a clause. One that is always true is dropped, and so are false and repeated literals.</summary>
    public void Add(params ReadOnlySpan<Literal> clause)
    {
        int start = codes.Count;
        foreach (Literal literal in clause)
        {
            ReadOnlySpan<int> kept = Codes[start..];
            if (literal == Literal.False || kept.Contains(literal.Code))
                continue;
            if (literal == Literal.True || kept.Contains(-literal.Code))
            {
                CollectionsMarshal.SetCount(codes, start);
                return;
            }
            if (literal.Code == 0 || literal.Variable > Variables)
            {
                CollectionsMarshal.SetCount(codes, start);
                throw new ArgumentException($"{literal} is not a literal of this formula.", nameof(clause));
            }
            codes.Add(literal.Code);
        }
        codes.Add(0);
        Clauses++;
    }

    /// <summary>A copy that can grow on its own, and is not cancelled with this one.</summary>
    public Formula Clone()
    {
        var copy = new Formula { Variables = Variables, Clauses = Clauses };
        copy.codes.AddRange(codes);
        return copy;
    }

    public bool IsSatisfiedBy(Model model)
    {
        bool satisfied = false;
        foreach (int code in Codes)
        {
            if (code == 0 && !satisfied)
                return false;
            satisfied = code != 0 && (satisfied || model[new Literal(code)]);
        }
        return true;
    }
}
