namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Walks through OpenQASM a token at a time, without allocating.</summary>
internal sealed class Lexer
{
    private readonly string text;
    private int depth;

    public Lexer(InputText source, int firstLine = 1)
    {
        Source = source;
        text = source.Text;
        int start = 0;
        for (int line = 1; line < firstLine; line++)
            start = text.IndexOf('\n', start) + 1;
        Current = new Token(TokenKind.End, start, start, firstLine);
        Next();
    }

    public InputText Source { get; }

    public Token Current { get; private set; }

    public Token Previous { get; private set; }

    public TokenKind Kind => Current.Kind;

    public int Line => Current.Line;

    public ReadOnlySpan<char> Word => Between(Current.Start, Current.End);

    public ReadOnlySpan<char> Between(int start, int end) => text.AsSpan(start, end - start);

    /// <summary>The text from a token up to the last one taken.</summary>
    public ReadOnlySpan<char> Since(Token first) => Between(first.Start, Previous.End);

    public void ReturnTo(Token token) => Previous = Current = token;

    public bool Is(char sign) => Current.End - Current.Start == 1 && text[Current.Start] == sign;

    public bool Is(string word) => Word.SequenceEqual(word);

    public bool Take(char sign) => Is(sign) && Next();

    public bool Take(string word) => Is(word) && Next();

    public void Expect(char sign)
    {
        // What is missing belongs to the line of the token before it.
        if (!Take(sign))
            throw Source.Error(Previous.Line, $"expected '{sign}' but found {Found()}");
    }

    public string ExpectName(string what)
    {
        string name = Kind == TokenKind.Name ? Word.ToString() : throw Unexpected(what);
        Next();
        return name;
    }

    public InputException Unexpected(string what) => Error($"expected {what} but found {Found()}");

    public InputException Error(string problem) => Source.Error(Kind == TokenKind.End ? Previous.Line : Line, problem);

    /// <summary>Counts one level of recursion in a parser, until <see cref="Leave"/>.</summary>
    public void Enter()
    {
        if (++depth > Limits.Nesting)
            throw Error(Limits.Passed(Limits.Nesting, "levels of nesting"));
    }

    public void Leave() => depth--;

    /// <summary>Takes the current token and all after it on its line.</summary>
    public string TakeLine()
    {
        int start = Current.Start, end = LineEnd(start);
        Current = Current with { End = end };
        Next();
        return text[start..end].TrimEnd();
    }

    /// <summary>Takes a token; if it opens a bracket of any kind, takes all up to the one that closes it.</summary>
    public void SkipGroup()
    {
        int open = 0, line = Line;
        do
        {
            if (Kind == TokenKind.End)
                throw open > 0 ? Source.Error(line, "a bracket that opens here is never closed") : Unexpected("';'");
            open += Is('(') || Is('[') || Is('{') ? 1 : Is(')') || Is(']') || Is('}') ? -1 : 0;
            if (open < 0)
                throw Unexpected("';'");
            Next();
        }
        while (open > 0);
    }

    /// <summary>Takes a whole statement with its blocks, whatever it means.</summary>
    public void SkipStatement()
    {
        int unmatchedIfs = 0;
        do
        {
            for (bool ended = false, isList = false; !ended;)
            {
                ended = Is(';') || (Is('{') && !isList);
                isList = Is("in") || Is('=');
                unmatchedIfs += Is("if") ? 1 : 0;
                SkipGroup();
            }
        }
        while (unmatchedIfs-- > 0 && Take("else"));
    }

    /// <summary>Moves to the next token. Always true, so that it can end a condition.</summary>
    public bool Next()
    {
        int line = Current.Line, start = SkipBlanks(Current.End, ref line), end = start + 1;
        Previous = Current;
        if (start == text.Length)
        {
            Current = new Token(TokenKind.End, start, start, line);
            return true;
        }
        char first = text[start];
        TokenKind kind = TokenKind.Sign;
        if (char.IsLetter(first) || first == '_')
        {
            (kind, end) = (TokenKind.Name, WordEnd(end));
        }
        else if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(At(end))))
        {
            for (kind = TokenKind.Number, end = WordEnd(end); At(end) == '.' || IsExponentSign(start, end);)
                end = WordEnd(end + 1);
        }
        else if (first == '$' && char.IsAsciiDigit(At(end)))
        {
            (kind, end) = (TokenKind.Physical, WordEnd(end));
        }
        else if (first is '"' or '\'' && text.AsSpan(end).IndexOfAny(first, '\n') is >= 0 and int close
            && text[end + close] == first)
        {
            (kind, end) = (TokenKind.Quoted, end + close + 1);
        }
        else if ((first, At(end)) is ('-', '>') or ('*', '*') or ('+', '+') or ('<', '<') or ('>', '>') or ('=', '='))
        {
            end++;
        }
        Current = new Token(kind, start, end, line);
        return true;
    }

    private char At(int index) => index < text.Length ? text[index] : '\0';

    private bool IsExponentSign(int start, int index) =>
        At(index) is '+' or '-' && text[index - 1] is 'e' or 'E' && At(start + 1) is not ('x' or 'X');

    private int WordEnd(int index)
    {
        while (char.IsLetterOrDigit(At(index)) || At(index) == '_')
            index++;
        return index;
    }

    private int LineEnd(int index) => text.IndexOf('\n', index) is >= 0 and int end ? end : text.Length;

    private int SkipBlanks(int index, ref int line)
    {
        while (true)
        {
            char letter = At(index);
            if (char.IsWhiteSpace(letter))
            {
                line += letter == '\n' ? 1 : 0;
                index++;
            }
            else if (letter is '/' or '`' && At(index + 1) == letter)
            {
                index = LineEnd(index);
            }
            else if (letter == '/' && At(index + 1) == '*')
            {
                int end = text.IndexOf("*/", index + 2, StringComparison.Ordinal);
                line += end >= 0
                    ? Between(index, end).Count('\n')
                    : throw Source.Error(line, "this comment is never closed");
                index = end + 2;
            }
            else
            {
                return index;
            }
        }
    }

    private string Found() => Kind == TokenKind.End ? "the end of the input" : UserText.Quote(Word);
}
