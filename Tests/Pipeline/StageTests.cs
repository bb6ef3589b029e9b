using System.Reflection;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using LanguageExt;

namespace HybridBem.Tests;

/// <summary>The stages as pure functions over immutable records.</summary>
public class StageTests
{
    [Property(MaxTest = 15)]
    public Property No_stage_changes_its_input() =>
        Prop.ForAll(Any.Polygon, FixedMesh.All, Any.OneOf(false, true), (polygon, fixedMesh, isHighOrder) =>
        {
            var problem = isHighOrder ? Fields.Wave.On(polygon) : fixedMesh.For(polygon, Fields.Wave);
            var mesh = problem.Meshed();
            var ofMesh = Numbers(mesh);
            var blocks = Blocks.Of(mesh);
            double[] ofBlocks = [.. blocks.H.Entries, .. blocks.G.Entries];
            var system = LinearSystem.Of(blocks);
            double[] ofSystem = [.. system.Matrix.Entries, .. system.RightHandSides.Entries];
            var solution = Solvers.Dense(system).Ok();
            double[] ofSolution = [.. solution.X.Entries, .. solution.Values, .. solution.NormalDerivatives];

            var first = Numbers(Report.Of(solution));
            _ = (Solvers.MathNet(system), Solvers.Hierarchical(system), Solvers.ConditionNumber(system));
            _ = (Field.Of(solution).Sample(polygon.Corners), BoundaryTrace.Of(solution), Integrals.Over(solution, 0));

            Assert.Equal(ofMesh, Numbers(mesh));
            Assert.Equal(ofBlocks, (double[])[.. blocks.H.Entries, .. blocks.G.Entries]);
            Assert.Equal(ofSystem, (double[])[.. system.Matrix.Entries, .. system.RightHandSides.Entries]);
            Assert.Equal(
                ofSolution,
                (double[])[.. solution.X.Entries, .. solution.Values, .. solution.NormalDerivatives]
            );
            Assert.Equal(first, Numbers(Report.Of(solution)));
            Assert.Equal(first, Numbers(Report.Of(Solvers.Dense(LinearSystem.Of(Blocks.Of(mesh))).Ok())));
        });

    [
        Theory,
        InlineData("motz-paper.json", false),
        InlineData("pinwheel.json", false),
        InlineData("pinwheel.json", true),
        InlineData("checkerboard.json", true)
    ]
    public void One_thread_and_many_give_the_same_bits(string file, bool isHierarchical)
    {
        var problem = ProblemJson.Parse(ProblemFiles.Example(file)).Ok();
        Point[] grid = [.. Enumerable.Range(0, 2500).Select(k => new Point(k % 50 / 25.0 - 1, k / 50 / 50.0))];
        Assert.Equal(Threads.Serially(Bits), Bits());

        long[] Bits()
        {
            var report = problem.Solved(new() { Solver = isHierarchical ? Solvers.Hierarchical : Solvers.Dense });
            return
            [
                .. Numbers(report)
                    .Concat(Field.Of(report.Solution).Sample(grid).Select(at => at.Value))
                    .Select(BitConverter.DoubleToInt64Bits),
            ];
        }
    }

    [Fact]
    public void The_stages_called_one_by_one_give_what_one_call_does()
    {
        var options = new MeshOptions(ElementKind.Linear, 0.1) { Patches = [new((0, 0), 0.2, 4, 12)] };
        var report =
            from geometry in Geometry.Of(Motz.Problem)
            from mesh in Meshing.Uniform(geometry, options)
            from solution in Solvers.Automatic(LinearSystem.Of(Blocks.Of(mesh)))
            select Report.Of(solution);
        Assert.Equal(Numbers((Motz.Problem with { Mesh = options }).Solved()), Numbers(report.Ok()));
    }

    [Fact]
    public void A_solver_of_your_own_serves_the_refinement_loop() =>
        Assert.True(
            Trial
                .Of(Motz.Problem, report => [Truth.Of("the flux", report.Flux["drive"], Motz.Flux)])
                .Run(1e-9, new() { Solver = ByQr })
                .Holds
        );

    [Fact]
    public void The_fault_of_your_own_solver_comes_back() =>
        Assert.Equal(
            [FaultKind.Unsupported],
            Bem.Solve(Motz.Problem, new() { Solver = (_, _) => new Fault(FaultKind.Unsupported, "No.") }).Kinds()
        );

    [Fact]
    public void No_public_type_has_a_setter_or_hands_out_anything_mutable()
    {
        var types = Library.PublicTypes.Where(type => !type.IsEnum).ToArray();
        Assert.Contains(typeof(LinearSystem), types);
        Assert.Empty(types.SelectMany(Leaks));
        Assert.Equal(5, Leaks(typeof(Leaky)).Count());
    }

    /// <summary><c>Arr&lt;int&gt; a = [1, 2]</c> compiles to calls of Add whose results are thrown away, and is empty.</summary>
    [Fact]
    public void No_code_builds_an_Arr_or_Seq_with_a_collection_expression()
    {
        const BindingFlags All =
            BindingFlags.Public
            | BindingFlags.NonPublic
            | BindingFlags.Instance
            | BindingFlags.Static
            | BindingFlags.DeclaredOnly;
        var methods = Library
            .Assemblies.Append(typeof(StageTests).Assembly)
            .SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetMethods(All).Concat<MethodBase>(type.GetConstructors(All)));
        Assert.Equal([nameof(Mistaken)], methods.Where(DropsAnAdd).Select(method => method.Name));
        Assert.Equal(0, Mistaken().Count);
    }

    private static Arr<int> Mistaken() => [1, 2, 3];

    /// <summary>Looks for the bytes of a call, a method's token, and a pop.</summary>
    private static bool DropsAnAdd(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        return Enumerable
            .Range(0, Math.Max(0, code.Length - 5))
            .Where(i => code[i] is 0x28 or 0x6F && code[i + 4] == 0x0A && code[i + 5] == 0x26)
            .Select(i =>
                method.Module.ResolveMethod(
                    BitConverter.ToInt32(code, i + 1),
                    method.DeclaringType!.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                )
            )
            .Any(callee => callee is { Name: "Add", DeclaringType.Namespace: "LanguageExt" });
    }

    private static IEnumerable<string> Leaks(Type type) =>
        type.GetProperties()
            .Where(property =>
                IsMutable(property.PropertyType)
                || property.GetSetMethod()?.ReturnParameter.GetRequiredCustomModifiers() is []
            )
            .Concat<MemberInfo>(
                type.GetFields().Where(field => IsMutable(field.FieldType) || !(field.IsInitOnly || field.IsLiteral))
            )
            .Select(member => $"{type.Name}.{member.Name}");

    private static bool IsMutable(Type type) =>
        type.IsArray
        || type.Namespace?.StartsWith("MathNet", StringComparison.Ordinal) == true
        || type.Name is "List`1" or "Dictionary`2" or "HashSet`1" or "Span`1" or "Memory`1"
        || type.GenericTypeArguments.Any(IsMutable);

    private static Fin<Solution> ByQr(LinearSystem system, CancellationToken cancellation) =>
        Solution.Of(system, Matrix.Of(system.Matrix.ToMathNet().QR().Solve(system.RightHandSides.ToMathNet())));

    private static double[] Numbers(Mesh mesh) =>
        [
            .. mesh.Nodes.SelectMany(node => new[] { node.At.X, node.At.Y }),
            .. mesh.Data.SelectMany(data => data),
            .. mesh.Patches.SelectMany(patch => patch.Exponents),
        ];

    private static double[] Numbers(Report report) =>
        [
            .. report.Solution.X.Entries,
            .. report.Flux.Values,
            .. report.Corners.SelectMany(corner => corner.Coefficients ?? []),
        ];

    private sealed record Leaky(
        double[] Array,
        MathNet.Numerics.LinearAlgebra.Matrix<double> Matrix,
        ImmutableArray<int[]> Nested,
        List<int> List,
        int Sound
    )
    {
        public int Settable { get; set; }
    }
}
