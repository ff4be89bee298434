using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Reads flat OpenQASM 2 on one register.</summary>
internal static class QasmParser
{
    public static SourceProgram Parse(InputText source, StatementSink sink, int firstLine)
    {
        var register = new Register("q", 0, 0);
        foreach ((int line, string text) in source.Lines().Where(line => line.Number >= firstLine))
        {
            foreach (string statement in text.Split(';', StringSplitOptions.RemoveEmptyEntries))
            {
                string[] words = statement.Split([' ', '[', ']', ','], StringSplitOptions.RemoveEmptyEntries);
                if (words is ["qreg", string name, string size] && register.Size == 0)
                    register = new Register(name, 0, int.Parse(size));
                else if (words.Length is 3 or 5 && GateTable.Find(words[0]) is { } gate)
                    sink.Add(new Operation(gate, int.Parse(words[2]), words.Length == 5 ? int.Parse(words[4]) : -1), line);
                else if (words is not ["OPENQASM" or "include", ..])
                    throw source.Error(line, $"{InputText.Quote(statement)} is not a plain Clifford gate");
            }
        }
        return new SourceProgram(register.Size, new Frame(CircuitFormat.Qasm2) { Registers = [register] })
        {
            Declarations = [$"qreg {register.Name}[{register.Size}];"],
        };
    }
}
