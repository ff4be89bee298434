using System.Globalization;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Reads one expression by precedence climbing. Each method returns whether its part is an integer.</summary>
internal sealed class ExpressionReader
{
    private const int UnaryRank = 7, PowerRank = 8;

    private readonly Scope scope;
    private readonly Lexer lexer;
    private readonly IReadOnlyDictionary<string, int>? parameters;
    private readonly Expression result = new();

    // The bits of the part that was read last, if that has the type angle.
    private int angleBits;

    private ExpressionReader(Scope scope, IReadOnlyDictionary<string, int>? parameters) =>
        (this.scope, lexer, this.parameters) = (scope, scope.Lexer, parameters);

    private bool IsVersion3 => scope.Format == CircuitFormat.Qasm3;

    /// <summary>Reads an expression, in which the names of a gate's parameters may stand.</summary>
    public static Expression Read(Scope scope, IReadOnlyDictionary<string, int>? parameters = null)
    {
        var reader = new ExpressionReader(scope, parameters);
        reader.result.IsInteger = reader.Binary(1);
        return reader.result;
    }

    /// <summary>Reads a whole number. Null if it is known only at run time.</summary>
    public static long? ReadInteger(Scope scope)
    {
        Lexer lexer = scope.Lexer;
        Token first = lexer.Current;
        // Nearly every index is a plain number, and there may be millions.
        if (first.Kind == TokenKind.Number && long.TryParse(lexer.Word, NumberStyles.None, null, out long plain))
        {
            if (lexer.Next() && lexer.Is(']'))
                return plain;
            lexer.ReturnTo(first);
        }
        Expression expression = Read(scope);
        double value = expression.Evaluate([]);
        return !expression.IsKnown ? null
            : !double.IsInteger(value) ? throw lexer.Source.Error(first.Line, $"{Shown()} is not a whole number")
            : Math.Abs(value) < 1L << 53 ? (long)value
            : throw lexer.Source.Error(first.Line, $"{Shown()} is above the limit of 2^53 for whole numbers");

        string Shown() => UserText.Quote(lexer.Since(first));
    }

    /// <summary>Reads a size in square brackets, if one stands here.</summary>
    public static long? ReadSize(Scope scope)
    {
        if (!scope.Lexer.Take('['))
            return null;
        long size = ReadInteger(scope) ?? throw scope.Lexer.Error("a size must be a fixed number");
        scope.Lexer.Expect(']');
        return size;
    }

    private static Func<double, double>? Function(string name) => name switch
    {
        "sin" => Math.Sin,
        "cos" => Math.Cos,
        "tan" => Math.Tan,
        "asin" or "arcsin" => Math.Asin,
        "acos" or "arccos" => Math.Acos,
        "atan" or "arctan" => Math.Atan,
        "exp" => Math.Exp,
        "ln" or "log" => Math.Log,
        "sqrt" => Math.Sqrt,
        "floor" => Math.Floor,
        "ceiling" => Math.Ceiling,
        "int" or "uint" => Math.Truncate,
        "float" => value => value,
        _ => null,
    };

    private bool Binary(int lowestRank)
    {
        lexer.Enter();
        bool integer = Unary();
        while (Rank() is int rank && rank >= lowestRank)
        {
            string sign = rank == PowerRank ? "**" : lexer.Word.ToString();
            lexer.Next();
            (int leftBits, bool leftInteger) = (angleBits, integer);
            bool rightInteger = Binary(rank == PowerRank ? UnaryRank : rank + 1);
            integer &= rightInteger;
            if (rank < 5 && !integer && result.IsKnown && !(rank == 4 && leftBits > 0 && rightInteger))
                throw lexer.Error($"'{sign}' works on the bits of integers in OpenQASM 3; a power is '**'");
            if (sign == ">>" && leftBits > 0)
                result.Apply((angle, places) => angle / Math.Pow(2, places));
            else
                Apply(sign, integer && IsVersion3);
            integer |= WrapAngle(sign, leftBits, leftInteger, rightInteger);
        }
        lexer.Leave();
        return integer;
    }

    // Angles add, and are multiplied and divided by integers, as unsigned integers that overflow at a full turn.
    // Returns whether the result is an integer, as the quotient of two angles is.
    private bool WrapAngle(string sign, int leftBits, bool leftInteger, bool rightInteger)
    {
        bool isQuotient = sign == "/" && leftBits > 0 && angleBits > 0;
        int bits = angleBits = sign switch
        {
            "+" or "-" => Math.Max(leftBits, angleBits),
            "*" when leftInteger => angleBits,
            "*" or "/" or "<<" or ">>" when rightInteger => leftBits,
            _ => 0,
        };
        if (isQuotient)
            result.Apply(quotient => Math.Floor(quotient + 1e-9));
        else if (bits > 0)
            result.Apply(radians => Symbol.Wrapped(radians, bits, roundsDown: sign is "/" or ">>"));
        return isQuotient;
    }

    private int? Rank() => lexer.Word switch
    {
        "|" => 1,
        "^" => IsVersion3 ? 2 : PowerRank,
        "&" => 3,
        "<<" or ">>" => 4,
        "+" or "-" => 5,
        "*" or "/" or "%" => 6,
        "**" => PowerRank,
        _ => null,
    };

    private void Apply(string sign, bool onIntegers) => result.Apply(sign switch
    {
        "|" => (a, b) => (long)a | (long)b,
        "^" => (a, b) => (long)a ^ (long)b,
        "&" => (a, b) => (long)a & (long)b,
        "<<" => (a, b) => a * Math.Pow(2, b),
        ">>" => (a, b) => Math.Floor(a / Math.Pow(2, b)),
        "+" => (a, b) => a + b,
        "-" => (a, b) => a - b,
        "*" => (a, b) => a * b,
        // A negative power of an integer is a fraction, and dividing by one truncates nothing.
        "/" when onIntegers => (a, b) => double.IsInteger(a) && double.IsInteger(b) ? Math.Truncate(a / b) : a / b,
        "/" => (a, b) => a / b,
        "%" => (a, b) => a % b,
        _ => new Func<double, double, double>(Math.Pow),
    }, onIntegers ? null : sign);

    private bool Unary()
    {
        if (lexer.Is('-') || lexer.Is('+'))
        {
            bool negates = lexer.Is('-'), integer = lexer.Next() && Binary(UnaryRank);
            result.Apply(negates ? value => -value : value => value, negates ? "-" : "+");
            WrapAngle("-", 0, false, false);
            return integer;
        }
        if (lexer.Is('('))
            return Bracketed();
        angleBits = 0;
        return lexer.Kind == TokenKind.Number ? Number() : Named();
    }

    private bool Bracketed()
    {
        lexer.Expect('(');
        bool integer = Binary(1);
        lexer.Expect(')');
        return integer;
    }

    private bool Number()
    {
        string digits = lexer.Word.ToString().Replace("_", "");
        int radix = digits is ['0', char mark, _, ..]
            ? mark switch { 'x' or 'X' => 16, 'o' => 8, 'b' or 'B' => 2, _ => 10 }
            : 10;
        double value = 0;
        if (radix == 10 && !double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            throw lexer.Unexpected("a number");
        foreach (char digit in radix == 10 ? "" : digits[2..].ToLowerInvariant())
        {
            int place = "0123456789abcdef".IndexOf(digit, 0, radix);
            value = place >= 0 ? value * radix + place : throw lexer.Unexpected("a number");
        }
        result.Push(value);
        return lexer.Next() && (radix != 10 || digits.All(char.IsAsciiDigit));
    }

    private bool Named()
    {
        int line = lexer.Line;
        string name = lexer.ExpectName("a number");
        if (parameters is not null && parameters.TryGetValue(name, out int index) && !scope.IsLocal(name))
        {
            result.PushParameter(index);
            return false;
        }
        if (scope.Find(name) is { Kind: not SymbolKind.Qubits } symbol)
            return Variable(symbol, name);
        if (Function(name) is { } function)
        {
            if (lexer.Is('['))
                lexer.SkipGroup();
            Bracketed();
            result.Apply(function);
            angleBits = 0;
            return name is "int" or "uint";
        }
        if (name is "pow" or "mod")
        {
            lexer.Expect('(');
            bool integer = Binary(1);
            lexer.Expect(',');
            integer &= Binary(1);
            lexer.Expect(')');
            Apply(name == "pow" ? "**" : "%", false);
            angleBits = 0;
            return integer;
        }
        if (name is "sizeof" or "popcount" or "rotl" or "rotr" or "real" or "imag" or "angle" or "bool" or "bit")
            return Variable(new Symbol(SymbolKind.Variable), name);
        result.Push(name switch
        {
            "pi" or "π" => Math.PI,
            "tau" or "τ" => Math.Tau,
            "euler" or "ℇ" => Math.E,
            _ => throw lexer.Source.Error(line, $"{UserText.Quote(name)} is not a declared number"),
        });
        return false;
    }

    private bool Variable(Symbol symbol, string name)
    {
        scope.NamesRead++;
        scope.VariablesRead += symbol.Kind == SymbolKind.Constant ? 0 : 1;
        result.IsKnown &= symbol.Value is not null && !lexer.Is('[');
        if (symbol.Value is { } value && !lexer.Is('['))
            result.Push(value);
        else
            result.PushUnknown(symbol.IsReal && !lexer.Is('[') && !lexer.Is('(') ? name : null);
        while (lexer.Is('[') || lexer.Is('('))
            lexer.SkipGroup();
        angleBits = symbol.AngleBits;
        return symbol.IsInteger;
    }
}
