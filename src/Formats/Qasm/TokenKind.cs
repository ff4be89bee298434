namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>The kinds of word in OpenQASM.</summary>
internal enum TokenKind
{
    End,
    Name,

    /// <summary>Anything that starts like a number, with its unit if it has one.</summary>
    Number,

    /// <summary>A physical qubit, such as <c>$3</c>.</summary>
    Physical,
    Quoted,
    Sign,
}
