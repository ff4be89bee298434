using System.Globalization;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Stim;

/// <summary>A line of a Stim circuit cut into its parts, <c>NAME[tag](arguments) targets</c>.</summary>
internal readonly ref struct StimLine
{
    public StimLine(ReadOnlySpan<char> line)
    {
        int end = 0;
        while (end < line.Length && (char.IsAsciiLetterOrDigit(line[end]) || line[end] == '_'))
            end++;
        Name = line[..end].ToString().ToUpperInvariant();
        if (line[end..] is ['[', ..] && line[end..].IndexOf(']') is > 0 and int tag)
            (HasTag, end) = (tag > 1, end + tag + 1);
        if (line[end..].IndexOf('#') is >= 0 and int hash)
            line = line[..(end + hash)];
        if (line[end..] is ['(', ..] && line[end..].IndexOf(')') is > 0 and int close)
        {
            Arguments = line.Slice(end + 1, close - 1);
            end += close + 1;
        }
        Head = line[..end];
        Targets = line[end..].TrimEnd();
    }

    /// <summary>The name in upper case.</summary>
    public string Name { get; }

    /// <summary>The name, tag and arguments as written.</summary>
    public ReadOnlySpan<char> Head { get; }

    public bool HasTag { get; }

    public ReadOnlySpan<char> Arguments { get; }

    public ReadOnlySpan<char> Targets { get; }

    public static StimLine Of(KeptStatement statement) => new(string.Concat(statement.Pieces.Select(
        (piece, slot) => slot < statement.Slots.Length ? $"{piece}{statement.Slots[slot]}" : piece)));

    /// <summary>Fills the list with the targets. Returns what is wrong with the line, or null.</summary>
    public string? ReadTargets(List<StimTarget> targets)
    {
        targets.Clear();
        if (!Arguments.IsEmpty)
        {
            foreach (Range argument in Arguments.Split(','))
                if (!double.TryParse(Arguments[argument], NumberStyles.Float, CultureInfo.InvariantCulture, out _))
                    return $"the argument {UserText.Quote(Arguments[argument])} of {Name} is not a number";
        }
        for (ReadOnlySpan<char> rest = Targets.TrimStart(); !rest.IsEmpty; rest = rest.TrimStart())
        {
            bool joined = rest[0] == '*' && targets.Count > 0;
            rest = joined ? rest[1..].TrimStart() : rest;
            ReadOnlySpan<char> word = rest.IndexOfAny(" \t*") is >= 0 and int blank ? rest[..blank] : rest;
            if (ReadTarget(word, joined) is not { } target)
                return $"{UserText.Quote(word.IsEmpty ? Targets.Trim() : word)} is not a target; "
                    + "Stim's targets are qubit numbers with blanks between";
            if (target.Qubit >= Limits.Qubits)
                return Limits.Passed(Limits.Qubits, "qubits");
            if (!StimGates.Accepts(Name, target))
                return $"{Name} cannot take the target {UserText.Quote(word)}";
            targets.Add(target);
            rest = rest[word.Length..];
        }
        return StimGates.TakesPairs(Name) ? PairFault(targets) : null;
    }

    private static StimTarget? ReadTarget(ReadOnlySpan<char> word, bool joined)
    {
        if (word.EndsWith(']') && !joined)
        {
            int open = word.StartsWith("rec[-") ? 5 : word.StartsWith("sweep[") ? 6 : 0;
            return open > 0 && IsNumber(word[open..^1]) ? new StimTarget(-1, Letter.I, false, false, $"{word}") : null;
        }
        bool inverted = word.StartsWith('!');
        word = inverted ? word[1..] : word;
        var letter = (Letter)(word.IsEmpty ? 0 : "XZY".IndexOf(char.ToUpperInvariant(word[0])) + 1);
        word = letter == Letter.I ? word : word[1..];
        return IsNumber(word)
            ? new StimTarget(int.TryParse(word, out int qubit) ? qubit : int.MaxValue, letter, inverted, joined)
            : null;
    }

    private static bool IsNumber(ReadOnlySpan<char> word) => !word.IsEmpty && !word.ContainsAnyExceptInRange('0', '9');

    private string? PairFault(List<StimTarget> targets)
    {
        if (targets.Count % 2 != 0)
            return $"{Name} takes pairs of qubits, but has {targets.Count} targets";
        for (int index = 0; index < targets.Count; index += 2)
            if (!targets[index].IsBit && targets[index].Qubit == targets[index + 1].Qubit)
                return $"{Name} has qubit {targets[index].Qubit} twice in one pair";
        return null;
    }
}
