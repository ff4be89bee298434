using System.Text;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Writes OpenQASM 2 or 3, and defines each gate that the version's standard include lacks.</summary>
internal static class QasmWriter
{
    public static void Write(StringBuilder text, SourceProgram program, IEnumerable<string> comments)
    {
        text.Append(program.Format == CircuitFormat.Qasm2
            ? "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n"
            : "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
        foreach (string comment in comments)
            text.Append("//").Append(comment).Append('\n');

        bool[] needed = new bool[GateTable.All.Count];
        foreach (Statement statement in program.Statements.Where(statement => statement.Kept is null))
            needed[statement.Operation.Gate.Index] = true;
        foreach (Gate gate in GateTable.All.Where(gate => needed[gate.Index]))
            if (!QasmNames.IsIncluded(gate.Name, program.Format) && !program.DefinedGates.Contains(gate))
                text.Append($"gate {gate.Name} {(gate.Arity == 1 ? "a" : "a,b")} {{ {Body(gate)} }}\n");
        foreach (string declaration in program.Declarations)
            text.Append(declaration).Append('\n');

        string[] names = program.QubitNames();
        if (program.Surroundings.Registers.Count == 0 && program.LastQubitIsIdle)
            text.Append($"barrier {names[^1]};\n");
        program.WriteStatements(text, "//", statement =>
        {
            ((Gate gate, int a, int b), KeptStatement? kept) = statement;
            if (kept is not null)
                text.Append(kept.Text(names));
            else if (b < 0)
                text.Append(program.Gates?.NameOf(gate) ?? gate.Name).Append(' ').Append(names[a]).Append(';');
            else
                text.Append(gate.Name).Append(' ').Append(names[a]).Append(',').Append(names[b]).Append(';');
        });
    }

    /// <summary>A gate on the wires a and b, in gates that both standard includes have.</summary>
    public static string Body(Gate gate) => gate.Name switch
    {
        "cy" => "sdg b; cx a,b; s b;",
        "swap" => "cx a,b; cx b,a; cx a,b;",
        "iswap" => "s a; s b; h a; cx a,b; cx b,a; h b;",
        "iswap_dag" => "sdg a; sdg b; h a; cx a,b; cx b,a; h b;",
        "czswap" => "h a; cx a,b; cx b,a; h b;",
        "dcx" => "cx a,b; cx b,a;",
        "cxswap" => "cx b,a; cx a,b;",
        "ecr" => "s a; h b; s b; h b; cx a,b; x a;",
        "xcx" => "h a; cx a,b; h a;",
        "xcy" => "h a; cy a,b; h a;",
        "xcz" => "cx b,a;",
        "ycx" => "h b; cy b,a; h b;",
        "ycy" => "sdg b; h b; cy b,a; h b; s b;",
        "ycz" => "cy b,a;",
        "sqrt_zz" => "s a; s b; cz a,b;",
        "sqrt_zz_dag" => "sdg a; sdg b; cz a,b;",
        "sqrt_xx" => $"h a; h b; {Body(GateTable.Find("sqrt_zz")!)} h a; h b;",
        "sqrt_xx_dag" => $"h a; h b; {Body(GateTable.Find("sqrt_zz_dag")!)} h a; h b;",
        "sqrt_yy" => $"sdg a; sdg b; {Body(GateTable.Find("sqrt_xx")!)} s a; s b;",
        "sqrt_yy_dag" => $"sdg a; sdg b; {Body(GateTable.Find("sqrt_xx_dag")!)} s a; s b;",
        _ => string.Join(' ', GateSet.Default.Word(gate).Select(part => $"{part} a;")),
    };
}
