namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Takes a parser's statements as they come, so that a long circuit is held only once.</summary>
internal abstract class StatementSink(InputText source)
{
    private long count;
    private double rounded;

    /// <summary>Whether loops and boxes are wanted as kept statements, not as their gates.</summary>
    public abstract bool KeepsBlocks { get; }

    /// <summary>Whether a kept loop is wanted as its head, the statements of its body, and its end.</summary>
    public bool OpensLoops { get; init; }

    /// <summary>Whether each OpenQASM gate that the table lacks is kept as written, even a Clifford.</summary>
    public bool IsLiteral { get; init; }

    /// <summary>Whether a <c>while</c> loop is wanted as one round of its body.</summary>
    public virtual bool RunsWhileOnce => false;

    /// <summary>Set by a parser that replaced a long run of gates by a short one with the same tableau.</summary>
    public bool Shortened { get; set; }

    /// <summary>Set by a parser that met a tag or an annotation which only a kept statement can carry.</summary>
    public bool DroppedTags { get; set; }

    public InputText Source => source;

    /// <summary>How often the next statement runs. It is infinite where that is not known.</summary>
    protected abstract double Runs { get; }

    public abstract void Add(Operation operation, int line);

    public abstract void Add(KeptStatement statement);

    /// <summary>Adds a statement that acts on every qubit, even one that the source names only later.</summary>
    public virtual void AddEverywhere(KeptStatement statement) => Add(statement);

    public void AddLoopEnd(int line) => AddEverywhere(new KeptStatement(KeptKind.LoopEnd, "}", line, ["}"], []));

    /// <summary>Opens a loop whose body is added once. Not called if <see cref="KeepsBlocks"/>.</summary>
    public virtual void BeginRepeat(long times) => throw new InvalidOperationException();

    public virtual void EndRepeat(int line) => throw new InvalidOperationException();

    /// <summary>
    /// Whether the next gate, which is so far from a Clifford, may be taken for it. If so, that counts towards
    /// <see cref="Rounding.Total"/>.
    /// </summary>
    public bool Absorbs(double error)
    {
        double total = error == 0 ? rounded : rounded + error * Runs;
        rounded = total <= Rounding.Total ? total : rounded;
        return total <= Rounding.Total;
    }

    /// <summary>Counts work against <see cref="Limits.Gates"/>.</summary>
    public void Spend(long statements, int line)
    {
        if ((count += statements) > Limits.Gates)
            throw source.Error(line, Limits.Passed(Limits.Gates, "gates, with loops and definitions written out"));
    }
}
