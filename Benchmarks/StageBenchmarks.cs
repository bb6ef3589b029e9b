using BenchmarkDotNet.Attributes;

namespace HybridBem.Benchmarks;

/// <summary>Each stage on the Motz problem: on the paper's mesh, and on the first automatic one for 1e-9.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class StageBenchmarks
{
    private Problem problem = Motz.Problem;
    private Geometry geometry = null!;
    private Mesh mesh = null!;
    private Blocks blocks = null!;
    private LinearSystem system = null!;
    private Solution solution = null!;

    [Params("paper", "automatic")]
    public string Method { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var paper = new MeshOptions(ElementKind.Linear, 0.01) { Patches = [new((0, 0), 0.1, 5, 100)] };
        problem = Motz.Problem with { Mesh = Method == "paper" ? paper : null, Tolerance = 1e-9 };
        geometry = ToGeometry();
        mesh = ToMesh();
        blocks = ToBlocks();
        system = ToSystem();
        solution = ToSolution();
    }

    [Benchmark]
    public Geometry ToGeometry() => Geometry.Of(problem).ThrowIfFail();

    [Benchmark]
    public Mesh ToMesh() =>
        (
            problem.Mesh is { } options
                ? Meshing.Uniform(geometry, options)
                : Meshing.HighOrder(geometry, problem.Tolerance)
        ).ThrowIfFail();

    /// <summary>H is read, since the matrices are only worked out then; so are A and b below.</summary>
    [Benchmark]
    public Blocks ToBlocks()
    {
        var made = Blocks.Of(mesh);
        _ = made.H;
        return made;
    }

    [Benchmark]
    public LinearSystem ToSystem()
    {
        var made = LinearSystem.Of(blocks);
        _ = (made.Matrix, made.RightHandSides);
        return made;
    }

    [Benchmark]
    public Solution ToSolution() => Solvers.Automatic(system).ThrowIfFail();

    [Benchmark]
    public Report ToReport() => Report.Of(solution);

    /// <summary>With a tolerance, this includes the second solution that the estimate needs.</summary>
    [Benchmark]
    public Report WholeSolve() => Bem.Solve(problem).ThrowIfFail();
}
