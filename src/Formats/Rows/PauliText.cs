namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>One Pauli string as people write it: dense, as in <c>-xz_</c>, or sparse, as in <c>X0*Z1</c>.</summary>
internal sealed class PauliText
{
    private readonly Letter[] dense = [];
    private readonly PauliProduct? sparse;
    private readonly bool negative;

    /// <summary>Reads a string from which blanks and product signs are gone.</summary>
    public PauliText(InputText source, int line, string text, int firstQubit)
    {
        Line = line;
        negative = text.StartsWith('-');
        string body = text.StartsWith('+') || negative ? text[1..] : text;
        // In a string of small letters alone, a leading i is the identity.
        if (body.StartsWith('i') && body.Any(char.IsUpper))
            throw Imaginary();
        if (body.Length == 0)
            throw Stranger("it has no letter");
        if (!body.Any(char.IsAsciiDigit))
        {
            dense = [.. body.Select(letter => LetterOf(letter) ?? throw NoLetter(letter))];
            Width = dense.Length;
            return;
        }

        sparse = new PauliProduct();
        body = body.Replace("_", "");
        for (int at = 0, end; at < body.Length; at = end)
        {
            Letter letter = LetterOf(body[at]) ?? throw NoLetter(body[at]);
            for (end = at + 1; end < body.Length && char.IsAsciiDigit(body[end]);)
                end++;
            if (end == at + 1)
                throw Stranger("either every letter has a qubit's number, or none has");
            if (!int.TryParse(body.AsSpan((at + 1)..end), out int qubit) || (qubit -= firstQubit) >= Limits.Qubits)
                throw source.Error(line, Limits.Passed(Limits.Qubits, "qubits"));
            if (qubit < 0)
                throw source.Error(line, $"{UserText.Quote(text)} names qubit {qubit + firstQubit}, but "
                    + $"{OptionName.Of("first-qubit")} is {firstQubit}");
            sparse.Multiply(qubit, letter);
            Width = Math.Max(Width, qubit + 1);
            NamesZero |= qubit == 0;
        }
        negative ^= sparse.IsImaginary ? throw Imaginary() : sparse.IsNegative;

        InputException Imaginary() => source.Error(line,
            $"{UserText.Quote(text)} has an imaginary phase, but a row must be Hermitian, with the sign + or -");

        InputException NoLetter(char letter) => Stranger($"{UserText.Quote([letter])} is none of I, X, Y, Z and _");

        InputException Stranger(string why) =>
            source.Error(line, $"{UserText.Quote(text)} is not a Pauli string: {why}");
    }

    public int Line { get; }

    public int Width { get; }

    public bool IsSparse => sparse is not null;

    public bool NamesZero { get; }

    /// <summary>Whether this is a lone I, which stands for the identity among sparse rows too.</summary>
    public bool IsBareIdentity => dense is [Letter.I];

    public static Letter? LetterOf(char letter) => letter switch
    {
        'I' or 'i' or '_' => Letter.I,
        'X' or 'x' => Letter.X,
        'Y' or 'y' => Letter.Y,
        'Z' or 'z' => Letter.Z,
        _ => null,
    };

    /// <summary>Whether a word has only the letters of a Pauli string, in capitals.</summary>
    public static bool IsCapitals(string word) => word.Length > 0 && !word.AsSpan().ContainsAnyExcept("IXYZ_");

    /// <summary>The digit that a subscript stands for, and any other letter as it is.</summary>
    public static char PlainDigit(char letter) => letter is >= '₀' and <= '₉' ? (char)(letter - '₀' + '0') : letter;

    public Pauli Dense(bool reversed) =>
        Pauli.FromLetters(Width, qubit => dense[reversed ? Width - 1 - qubit : qubit], negative);

    public Pauli Sparse(int qubits)
    {
        var letters = new Letter[qubits];
        foreach ((int qubit, Letter letter) in sparse?.Factors() ?? [])
            letters[qubit] = letter;
        return Pauli.FromLetters(qubits, qubit => letters[qubit], negative);
    }
}
