namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Keeps every statement.</summary>
internal sealed class StatementList(InputText source) : StatementSink(source)
{
    private readonly List<Statement> statements = [];
    private readonly List<int> everywhere = [], lines = [];
    private int openLoops;

    public override bool KeepsBlocks => true;

    protected override double Runs => openLoops > 0 ? double.PositiveInfinity : 1;

    public override void Add(Operation operation, int line)
    {
        Spend(1, line);
        statements.Add(new Statement(operation));
        lines.Add(line);
    }

    public override void Add(KeptStatement statement)
    {
        Spend(1, statement.Line);
        openLoops += statement.Kind switch { KeptKind.LoopStart => 1, KeptKind.LoopEnd => -1, _ => 0 };
        statements.Add(new Statement(statement));
        lines.Add(statement.Line);
    }

    public override void AddEverywhere(KeptStatement statement)
    {
        everywhere.Add(statements.Count);
        Add(statement);
    }

    public SourceProgram Finish(SourceProgram outline)
    {
        int[] all = [.. Enumerable.Range(0, outline.Qubits)];
        foreach (int index in everywhere)
        {
            Spend(all.Length / 16, statements[index].Kept!.Line);
            statements[index] = new Statement(statements[index].Kept! with { Qubits = all });
        }
        return outline with { Statements = statements, Lines = lines };
    }
}
