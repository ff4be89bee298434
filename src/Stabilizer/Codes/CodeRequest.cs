namespace CliffordCnf.Stabilizer.Codes;

/// <summary>A code by its name, with the sizes that its family takes.</summary>
internal sealed record CodeRequest(string Name)
{
    private const string Names = "repetition, shor, steane, five-qubit, hamming, reed-muller, golay, carbon, surface, "
        + "toric, colour, colour-488, bicycle, 4-2-2, 8-3-2 and the state cat";

    public int? Distance { get; init; }

    public int? Qubits { get; init; }

    /// <summary>The orders of x and y in a bicycle code.</summary>
    public IReadOnlyList<int>? Orders { get; init; }

    /// <summary>A bicycle code's two polynomials, with a comma between.</summary>
    public string? Polynomials { get; init; }

    /// <summary>The code's independent checks, and its logical operators.</summary>
    /// <exception cref="InputException">There is no such code.</exception>
    public Target Build()
    {
        string name = Name.ToLowerInvariant().Replace("color", "colour").Replace('–', '-').Replace('_', '-');
        (string[] Takes, Func<CodeChecks>? Checks) family = name switch
        {
            "repetition" => (["distance"], () => BlockCodes.Repetition(DistanceOf(d => d))),
            "shor" => (["distance"], () => BlockCodes.Shor(DistanceOf(d => d * d))),
            "steane" => ([], () => BlockCodes.Hamming(3)),
            "five-qubit" => ([], null),
            "hamming" => (["qubits"], () => BlockCodes.Hamming(Bits())),
            "reed-muller" => (["qubits"], () => BlockCodes.ReedMuller(Bits())),
            "golay" => ([], BlockCodes.Golay),
            "carbon" => ([], BlockCodes.Carbon),
            "4-2-2" or "422" or "[[4,2,2]]" => ([], () => CodeChecks.SelfDual(4, [[0, 1, 2, 3]])),
            "8-3-2" or "832" or "[[8,3,2]]" => ([], BlockCodes.Cube),
            "cat" or "ghz" =>
                (["qubits"], () => BlockCodes.Cat(OptionName.Within("qubits", Qubits ?? 4, 2, Limits.Qubits))),
            "surface" => (["distance"], () => LatticeCodes.Surface(DistanceOf(d => d * d))),
            "toric" => (["distance"], () => LatticeCodes.Toric(DistanceOf(d => 2 * d * d))),
            "colour" or "colour-666" =>
                (["distance"], () => LatticeCodes.Colour666(DistanceOf(d => 0.75 * d * d, odd: true))),
            "colour-488" => (["distance"], () => LatticeCodes.Colour488(DistanceOf(d => d * d / 2 + d, odd: true))),
            "bicycle" or "bivariate-bicycle" => (["orders", "polynomials"], Bicycle),
            _ => throw new InputException(
                $"{(name == "" ? "a code's name is missing" : $"there is no code {UserText.Quote(
                    Name)}")}; the codes are {Names}"),
        };
        (string Option, object? Value)[] given =
            [("distance", Distance), ("qubits", Qubits), ("orders", Orders), ("polynomials", Polynomials)];
        foreach ((string option, object? value) in given)
            if (value is not null && !family.Takes.Contains(option))
                throw new InputException($"{OptionName.Of(option)} does not apply to the {name} code"
                    + (family.Takes is [var first, ..] ? $", which takes {OptionName.Of(first)}" : ""));
        if (family.Checks?.Invoke() is not { } checks)
            return BlockCodes.FiveQubit();

        var group = new StabilizerGroup([]);
        var rows = new Tableau(checks.Qubits, [.. checks.Rows().Where(group.Add)]);
        return rows.Count == rows.Qubits
            ? new Target(Match.State, rows)
            : new Target(Match.Code, rows, CssCode.Logicals(rows));
    }

    /// <summary>The code as a list of Paulis, under a comment that names it.</summary>
    public string ToText()
    {
        Target code = Build();
        Pauli[] logicals = code.Logicals?.Rows() ?? [];
        int k = logicals.Length / 2;
        string sizes = (Distance is null ? "" : $", distance {Distance}")
            + (Orders is null ? "" : $", orders {string.Join(',', Orders)}, polynomials {Polynomials}");
        return $"# {Name} code [[{code.Qubits},{k}]]{sizes}\n{Lines(code.Rows.Rows())}"
            + (k == 0 ? "" : $"logical x:\n{Lines(logicals[..k])}logical z:\n{Lines(logicals[k..])}");

        static string Lines(Pauli[] rows) => string.Concat(rows.Select(row => $"{row}\n"));
    }

    private static void Fit(double qubits)
    {
        if (qubits > Limits.Qubits)
            throw new InputException(
                FormattableString.Invariant($"this code is above the limit of {Limits.Qubits:N0} qubits"));
    }

    private int DistanceOf(Func<double, double> qubits, bool odd = false)
    {
        int distance = Distance ?? 3;
        if (distance < 2 || odd && distance % 2 == 0)
            throw new InputException(
                $"{OptionName.Of("distance")} is {distance}, "
                + $"but must be {(odd ? "odd and at least 3" : "at least 2")}");
        Fit(qubits(distance));
        return distance;
    }

    private int Bits()
    {
        int qubits = Qubits ?? 15;
        Fit(qubits);
        return qubits >= 7 && int.IsPow2(qubits + 1) ? int.Log2(qubits + 1) : throw new InputException(
            $"{OptionName.Of("qubits")} is {qubits}, but must be 7, 15, 31 or another power of 2 less 1");
    }

    private CodeChecks Bicycle()
    {
        if (Orders is not [> 0 and int l, > 0 and int m] || Polynomials?.Split(',', ';') is not [var a, var b])
            throw new InputException("a bicycle code needs the orders of x and y, and two polynomials, as in "
                + $"{OptionName.Of("orders", "6,6")} and {OptionName.Of("polynomials", "x^3+y+y^2,y^3+x+x^2")}");
        Fit(2.0 * l * m);
        return BicycleCodes.Of(l, m, BicycleCodes.Terms(a), BicycleCodes.Terms(b));
    }
}
