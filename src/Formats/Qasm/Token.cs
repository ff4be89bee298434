namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>A word's place in the text. It also serves as a mark for the lexer to return to.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int End, int Line);
