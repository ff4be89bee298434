using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.Cnf.Splitting;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Proofs.Clusters;

/// <summary>A folder with a formula, cubes that cover it, and a place for each cube's result.</summary>
internal sealed record CubeFolder(string Folder, StoredFormula Formula, CubeList List)
{
    public const int MostCubes = 100_000;
    public const string ListName = "cubes.txt";

    private const string FormulaName = "formula.cnf", Results = "results";

    /// <summary>Splits the formula, which gains some definitions, and writes it to an existing folder.</summary>
    /// <param name="format">Whether the cubes also go into one iCNF file, or into a CNF file each.</param>
    public static CubeFolder Create(
        string folder, EncodedProblem encoded, int count, DimacsFormat format, IReadOnlyList<int>? layout,
        CancellationToken cancellation)
    {
        List<Literal[]> cubes = Splitter.Split(encoded.Formula, encoded.Choices, count, cancellation);
        var file = new DimacsFile(DimacsFormat.Cnf, encoded.Formula) { Cubes = cubes };
        StoredFormula stored = encoded.ToStored(file) with { Layout = layout };
        void Write(string name, StoredFormula formula)
        {
            using FileStream stream = File.Create(Path.Combine(folder, name));
            formula.Write(stream, cancellation);
        }

        Write(FormulaName, stored);
        var list = new CubeList(Checksums.Of(Path.Combine(folder, FormulaName)), stored.File.Cubes);
        if (format == DimacsFormat.Icnf)
        {
            Write("formula.icnf", stored with { File = stored.File with { Format = format } });
        }
        else
        {
            Directory.CreateDirectory(Path.Combine(folder, "jobs"));
            for (int number = 1; number <= cubes.Count; number++)
            {
                DimacsFile job = stored.File with { Units = list.Cubes[number - 1], Comments = [list.Ticket(number)] };
                Write(Path.Combine("jobs", $"{number}.cnf"), stored with { File = job, IsPart = true });
            }
        }
        Directory.CreateDirectory(Path.Combine(folder, Results));
        File.WriteAllText(Path.Combine(folder, ListName), list.Write());
        return new CubeFolder(folder, stored, list);
    }

    /// <exception cref="InputException">
    /// A file is malformed, the formula is another, or the cubes leave a gap.
    /// </exception>
    public static CubeFolder Open(string folder)
    {
        string listPath = Path.Combine(folder, ListName), formulaPath = Path.Combine(folder, FormulaName);
        if (!File.Exists(listPath))
            throw new InputException(folder, $"there is no {ListName} here; is this a folder that 'split' wrote?");
        var list = CubeList.Read(InputText.Load(listPath));
        var formula = StoredFormula.Load(formulaPath);
        if (Checksums.Of(formulaPath) != list.FormulaHash)
            throw new InputException(
                formulaPath, $"this is not the formula that {ListName} was made for: its SHA-256 differs");
        if (formula.IsPart)
            throw new InputException(formulaPath, "this is only a part of a formula");
        return new CubeFolder(folder, formula, list);
    }

    public string FormulaPath => Path.Combine(Folder, FormulaName);

    public string ResultPath(int number) => Path.Combine(Folder, Results, $"{number}.out");
}
