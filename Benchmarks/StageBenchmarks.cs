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
    public string MeshKind { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var paper = new MeshOptions(ElementKind.Linear, 0.01) { Patches = [new((0, 0), 0.1, 5, 100)] };
        problem = Motz.Problem with { Mesh = MeshKind == "paper" ? paper : null, Tolerance = 1e-9 };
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

    /// <summary>The coupling blocks. H and G are only formed when read, which a solve never does.</summary>
    [Benchmark]
    public Blocks ToBlocks() => Blocks.Of(mesh);

    /// <summary>A and b are read, since their integrals are only worked out then.</summary>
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
