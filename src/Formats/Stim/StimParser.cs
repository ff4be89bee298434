using System.Globalization;
using System.Runtime.InteropServices;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Stim;

/// <summary>Reads a Stim circuit line by line. Blocks are on a stack of its own, so depth costs no recursion.</summary>
internal sealed class StimParser(InputText source, StatementSink sink)
{
    private readonly List<StimTarget> targets = [];
    private readonly Stack<int> openedAt = new();
    private Template? block;
    private int qubits, line;

    /// <summary>
    /// Whether a line can only be from a Stim circuit. <c>X</c>, <c>II</c> and <c>Z(2)</c> alone are Paulis.
    /// </summary>
    public static bool IsInstruction(string text)
    {
        var parts = new StimLine(text);
        if (!StimGates.IsName(parts.Name))
            return false;
        return parts.Targets.IsEmpty
            ? parts.Name == "TICK" || parts.Head.Length > parts.Name.Length
            && parts.Name is not ("I" or "X" or "Y" or "Z")
            : char.IsWhiteSpace(parts.Targets[0]) && (parts.Targets.TrimStart()[0] is >= '0' and <= '9'
                || parts.ReadTargets([]) is null);
    }

    public SourceProgram Parse(int firstLine)
    {
        ReadOnlySpan<char> text = source.Text;
        foreach (Range range in text.Split('\n'))
        {
            if (++line < firstLine)
                continue;
            ReadOnlySpan<char> rest = text[range].TrimStart();
            while (!rest.IsEmpty && rest[0] != '#' && !rest.StartsWith("```"))
                rest = Read(rest).TrimStart();
        }
        if (openedAt.Count > 0)
            throw source.Error(openedAt.Peek(), "this REPEAT block is never closed with '}'");
        return new SourceProgram(qubits, new Surroundings(CircuitFormat.Stim));
    }

    // Returns what is left of the line, since an instruction may follow a brace.
    private ReadOnlySpan<char> Read(ReadOnlySpan<char> text)
    {
        if (text[0] == '}')
        {
            Close();
            return text[1..];
        }
        var parts = new StimLine(text);
        if (parts.Name == "REPEAT")
            return Open(parts);
        if (!StimGates.IsName(parts.Name))
            throw source.Error(line, $"{UserText.Quote(parts.Name.Length > 0 ? parts.Name : text)} is not a Clifford "
                + $"gate or any other instruction of Stim. {InputReader.KnownFormats}");
        if (parts.ReadTargets(targets) is { } fault)
            throw source.Error(line, fault);
        KeptKind? kind = StimGates.KindOf(parts.Name);
        if (!parts.Arguments.IsEmpty && kind is null or KeptKind.Reset)
            throw source.Error(line, $"{parts.Name} takes no arguments in brackets");
        if (parts.Name == "MPAD")
            targets.Clear();
        foreach (StimTarget target in targets)
            qubits = Math.Max(qubits, target.Qubit + 1);

        // A tag gives a gate a meaning that only its author knows, as S[T] stands for a T gate.
        bool pinned = parts.HasTag && sink.KeepsBlocks;
        sink.DroppedTags |= parts.HasTag && (kind is null or KeptKind.Reset || parts.Name == "TICK");
        if (block is not null)
            Copy(Indent(block), parts, CollectionsMarshal.AsSpan(targets)).Add("\n");
        else if (kind is not null)
            Keep(parts, kind.Value);
        else if (pinned && StimGates.Find(parts.Name) is null)
            Keep(parts, KeptKind.Block);
        else if (StimGates.TakesProducts(parts.Name))
            AddProducts(parts.Name);
        else if (StimGates.Find(parts.Name) is { } gate)
            AddGates(parts, gate, pinned);
        return [];
    }

    private static Template Copy(Template template, StimLine parts, ReadOnlySpan<StimTarget> some)
    {
        template.Add(parts.Head).Add(parts.Name == "MPAD" ? parts.Targets : []);
        foreach (StimTarget target in some)
        {
            template.Add(target.Prefix);
            if (!target.IsBit)
                template.AddQubit(target.Qubit);
        }
        return template;
    }

    private Template Indent(Template template) => template.Add(new string(' ', 4 * Math.Min(openedAt.Count, 8)));

    private ReadOnlySpan<char> Open(StimLine parts)
    {
        int brace = parts.Targets.IndexOf('{');
        ReadOnlySpan<char> count = parts.Targets[..Math.Max(brace, 0)].Trim();
        if (!long.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out long times) || times == 0)
            throw source.Error(line, $"REPEAT needs a count from 1 to the limit of {long.MaxValue}, and then '{{'");
        if (openedAt.Count == Limits.Nesting)
            throw source.Error(line, Limits.Passed(Limits.Nesting, "levels of nesting"));
        if (sink.OpensLoops)
            sink.AddEverywhere(new KeptStatement(KeptKind.LoopStart, "REPEAT", line, [$"{parts.Head} {times} {{"], []));
        else if (sink.KeepsBlocks)
            Indent(block ??= new Template()).Add(parts.Head).Add($" {times} {{\n");
        else
            sink.BeginRepeat(times);
        openedAt.Push(line);
        return parts.Targets[(brace + 1)..];
    }

    private void Close()
    {
        if (!openedAt.TryPop(out int start))
            throw source.Error(line, "this '}' closes no REPEAT block");
        if (sink.OpensLoops)
        {
            sink.AddLoopEnd(line);
        }
        else if (block is null)
        {
            sink.EndRepeat(start);
        }
        else if (openedAt.Count > 0)
        {
            Indent(block).Add("}\n");
        }
        else
        {
            sink.Add(block.Add("}").ToStatement(KeptKind.Block, "REPEAT", start));
            block = null;
        }
    }

    private void Keep(StimLine parts, KeptKind kind)
    {
        string name = parts.Name;
        KeptStatement statement =
            Copy(new Template(), parts, CollectionsMarshal.AsSpan(targets)).ToStatement(kind, name, line);
        if (kind == KeptKind.Measurement && parts.Arguments.IsEmpty && name != "MPP" && !StimGates.TakesPairs(name))
        {
            Letter basis = StimGates.BasisOf(name);
            statement = statement with
            {
                Readings = [.. targets.Select(
                    target => new Reading(target.Qubit, -1, basis, target.Inverted, name.Contains('R')))],
            };
        }
        // An observable of Paulis refers to the state at this point, as a measurement does.
        sink.Add(name == "OBSERVABLE_INCLUDE" && statement.Slots.Length > 0
            ? statement with { Kind = KeptKind.Measurement }
            : statement);
    }

    private void AddGates(StimLine parts, Gate gate, bool pinned)
    {
        for (int index = 0; index < targets.Count; index += gate.Arity)
        {
            StimTarget first = targets[index], last = targets[index + gate.Arity - 1];
            if (first.IsBit || last.IsBit)
                sink.Add(Copy(new Template(), parts, [first, last]).ToStatement(KeptKind.Condition, parts.Name, line));
            else if (pinned)
                sink.Add(Copy(new Template(), parts, CollectionsMarshal.AsSpan(targets).Slice(index, gate.Arity))
                    .ToStatement(KeptKind.Gate, parts.Name, line));
            else
                sink.Add(new Operation(gate, first.Qubit, gate.Arity == 2 ? last.Qubit : -1), line);
        }
    }

    private void AddProducts(string name)
    {
        foreach (PauliProduct product in StimGates.Products(name, targets))
        {
            if (product.IsImaginary)
                throw source.Error(line, "a Pauli product is anti-Hermitian, so it names no gate");
            bool negated = product.IsNegative ^ name == "SPP_DAG";
            foreach (Operation operation in StimGates.ProductPhase(product.Factors(), negated))
                sink.Add(operation, line);
        }
    }
}
