using System.IO.Compression;
using System.IO.Pipes;
using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Proofs;
using CliffordCnf.SolverBridge.Processes;

namespace CliffordCnf.SolverBridge;

/// <summary>Makes and checks refutations in binary LRAT, compressed by gzip.</summary>
internal static class LratProofs
{
    // A header, one empty block, its checksum and its length. For no data the runtime writes nothing, which is no gzip.
    private static ReadOnlySpan<byte> EmptyGzip => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Has CaDiCaL refute a file. The proof comes through a pipe, and is checked on its way.</summary>
    /// <param name="formula">The file's clauses.</param>
    /// <exception cref="SolverException">The solver failed, or the formula is satisfiable.</exception>
    public static void Write(
        string program, Formula formula, string formulaPath, string proofPath, CancellationToken cancellation)
    {
        using var workspace = new Workspace();
        using var proof = new AnonymousPipeServerStream(PipeDirection.In);
        using var pipe = new AnonymousPipeClientStream(PipeDirection.Out, proof.ClientSafePipeHandle);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var child = new ChildProcess(Path.GetFileName(program), workspace) { Pipe = pipe };
        Task solving = Task.Factory.StartNew(() =>
        {
            // The proof takes standard output, so the verdict is sent to the file that would have held that.
            using (pipe)
                DratProofs.Refute(child, [program, "--lrat", "-w", child.Output], formulaPath, "-", stop.Token);
        }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        string? fault;
        try
        {
            fault = Copy(formula, [], proof, proofPath, cancellation);
            proof.CopyTo(Stream.Null);
        }
        catch
        {
            stop.Cancel();
            proof.Dispose();
            Task.WaitAny([solving], CancellationToken.None);
            throw;
        }
        solving.GetAwaiter().GetResult();
        if (fault is not null)
            throw child.Failure($"wrote a wrong proof for {Path.GetFileName(formulaPath)}: {fault}");
    }

    /// <summary>Why a compressed proof does not refute the formula under the cube; null if it does.</summary>
    /// <param name="copyPath">If not null, the proof is also written there in the standard form.</param>
    public static string? FindFault(
        Formula formula, IEnumerable<Literal> cube, string path, string? copyPath, CancellationToken cancellation)
    {
        using var proof = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        return copyPath is null ? LratChecker.FindFault(formula, cube, proof, null, cancellation)
            : Copy(formula, cube, proof, copyPath, cancellation);
    }

    private static string? Copy(
        Formula formula, IEnumerable<Literal> cube, Stream proof, string path, CancellationToken cancellation)
    {
        using FileStream file = File.Create(path);
        string? fault;
        using (var copy = new GZipStream(file, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
            fault = LratChecker.FindFault(formula, cube, proof, copy, cancellation);
        if (file.Length == 0)
            file.Write(EmptyGzip);
        return fault;
    }
}
