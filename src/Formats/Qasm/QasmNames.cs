namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>The names that each version of OpenQASM has taken for itself.</summary>
internal static class QasmNames
{
    private const string BothIncludes = " id x y z h s sdg t tdg rx ry rz cx cy cz ch ccx crz u1 u2 u3 ";
    private const string OnlyQelib = " cu1 cu3 ";
    private const string OnlyStdgates = " p sx cp crx cry swap cswap cu CX phase cphase ";
    private const string BothKeywords = " OPENQASM U CX barrier creg qreg gate if include measure reset pi sin cos tan "
        + "exp sqrt ";

    // Qiskit's copy of qelib1.inc has more gates, and its reader more functions.
    private const string Keywords2 =
        " opaque ln asin acos atan delay u0 u p sx sxdg swap cswap crx cry cp csx cu rxx rzz "
        + "rccx rc3x c3x c3sqrtx c4x ";
    private const string Keywords3 = " angle array bit bool box break cal case complex const continue ctrl def default "
        + "defcal delay duration else end euler extern false float for gphase im in input int inv let log mutable "
        + "negctrl output pow pragma qubit readonly return stretch switch tau true uint void while nop "
        + "defcalgrammar durationof sizeof dim arccos arcsin arctan ceiling floor mod popcount "
        + "rotl rotr real imag π τ ℇ ";

    /// <summary>Whether the version's standard include defines the gate.</summary>
    public static bool IsIncluded(string name, CircuitFormat format) =>
        Has(BothIncludes, name) || Has(format == CircuitFormat.Qasm2 ? OnlyQelib : OnlyStdgates, name);

    /// <summary>
    /// A register's name, changed only if this version or its standard include has taken or forbids it.
    /// </summary>
    public static string Legal(string name, CircuitFormat format)
    {
        if (format == CircuitFormat.Qasm2)
        {
            name = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
            name = char.IsAsciiLetterLower(name[0]) ? name : "r_" + name;
        }
        else if (name.Any(letter => !char.IsLetterOrDigit(letter) && letter != '_') || char.IsDigit(name[0]))
        {
            name = "r_" + string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));
        }
        bool taken = IsIncluded(name, format) || GateTable.Find(name) is not null || Has(BothKeywords, name)
            || Has(format == CircuitFormat.Qasm2 ? Keywords2 : Keywords3, name);
        return taken ? name + "_" : name;
    }

    private static bool Has(string names, string name) => names.Contains($" {name} ", StringComparison.Ordinal);
}
