using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>The fifth stage: a function that solves a linear system for all of its loads.</summary>
/// <param name="system">The system.</param>
/// <param name="cancellation">Stops a long solve, which then gives <see cref="FaultKind.Cancelled"/>.</param>
public delegate Fin<Solution> Solver(LinearSystem system, CancellationToken cancellation = default);

/// <summary>The solvers that come with the library. Each factors once, however many loads there are.</summary>
public static class Solvers
{
    private const double SingularCondition = 1e-15;

    /// <summary>A dense solve of this many nodes takes about a second.</summary>
    private const int MostCuspNodes = 4000;

    /// <summary>The hierarchical solver for a high-order mesh of several faces or of a large one, and else the dense one.</summary>
    public static Fin<Solution> Automatic(LinearSystem system, CancellationToken cancellation = default) =>
        (system.HasCells && !KeepsCuspsWhole(system.Blocks.Mesh))
        || (IsHighOrder(system) && TooLargeToHold(system) is not null)
            ? Hierarchical(system, cancellation)
            : Dense(system, cancellation);

    /// <summary>A blocked, pivoted and threaded LU factorisation of the whole matrix.</summary>
    /// <returns>The solution; or a fault if the system is singular, or past <see cref="Limits.DenseUnknowns"/>.</returns>
    public static Fin<Solution> Dense(LinearSystem system, CancellationToken cancellation = default) =>
        TooLargeToHold(system) is { } fault
            ? fault
            : Guarded(() =>
            {
                using var room = system.Augmented(cancellation);
                var (n, augmented) = (system.Unknowns, room.Block);
                var mesh = system.Blocks.Mesh;
                var original = Array.Exists(mesh.Cells.All, cell => IsDeeplyGraded(mesh, cell))
                    ? augmented.Copy()
                    : (Block?)null;
                var factors = LuFactors.InPlace(augmented.Slice(0, 0, n, n), cancellation);
                // A high-order mesh is judged by its error estimate; its matrix may be badly scaled and still serve.
                if (factors.IsSingular || (!IsHighOrder(system) && factors.ReciprocalCondition() < SingularCondition))
                    return Singular(system);
                var x = augmented.Slice(0, n, n, augmented.Columns - n);
                factors.Solve(x);
                if (original is { } given)
                    factors.Improve(x, given);
                return Solution.Of(system, x.ToMatrix());
            });

    /// <summary>
    /// Nested dissection: large faces are cut into small cells, which are eliminated and merged in pairs. It never forms the
    /// matrix, and its time and memory grow nearly linearly with the number of corners. The cuts have elements of their own,
    /// so it agrees with the dense solver to the mesh's accuracy, and to rounding where no face is cut.
    /// </summary>
    /// <returns>The solution; or a fault for the paper's meshes, and for matrices of your own.</returns>
    public static Fin<Solution> Hierarchical(LinearSystem system, CancellationToken cancellation = default) =>
        !IsHighOrder(system)
            ? new Fault(
                FaultKind.Unsupported,
                "The hierarchical solver needs a high-order mesh and the library's own matrices. Use the dense one."
            )
            : Guarded(() =>
                Multifrontal.Solve(system.Torn, Limits.StoredEntries, cancellation) is { } x
                    ? Solution.Of(system, system.Torn, x)
                    : new Fault(
                        FaultKind.Limit,
                        $"The {system.Unknowns} unknowns lie too densely to be solved within the limit on memory. Loosen the tolerance, or simplify the shape."
                    )
            );

    /// <summary>MathNet's LU factorisation: much slower, and an independent check on the others.</summary>
    public static Fin<Solution> MathNet(LinearSystem system, CancellationToken cancellation = default) =>
        TooLargeToHold(system) is { } fault
            ? fault
            : Guarded(() =>
            {
                cancellation.ThrowIfCancellationRequested();
                var factors = system.Matrix.ToMathNet().LU();
                var pivots = factors.U.Diagonal();
                return pivots.AbsoluteMinimum() > SingularCondition * pivots.AbsoluteMaximum()
                    ? Solution.Of(system, Matrix.Of(factors.Solve(system.RightHandSides.ToMathNet())))
                    : Singular(system);
            });

    /// <summary>An estimate of the matrix's condition number in the 1-norm, by Hager's method. Infinite if it is singular.</summary>
    public static Fin<double> ConditionNumber(LinearSystem system) =>
        TooLargeToHold(system) is { } fault ? fault : 1 / LuFactors.Of(system.Matrix).ReciprocalCondition();

    /// <summary>
    /// True where a mesh with cusps is small enough to be solved densely. A cusp's Dirichlet-to-Neumann map has entries as
    /// large as its elements are slender, so the hierarchical solver loses digits in it.
    /// </summary>
    internal static bool KeepsCuspsWhole(Mesh mesh) => mesh.Geometry.Cusps.Any && mesh.Nodes.Length <= MostCuspNodes;

    internal static Fault Singular(LinearSystem system) =>
        new(
            FaultKind.Singular,
            Invariant($"The linear system of {system.Unknowns} unknowns is singular to working precision. ")
                + (
                    system.Blocks.Mesh.IsLowOrder
                        ? "Give each side more elements, or each patch fewer terms."
                        : "Loosen the tolerance, or widen the narrowest gap."
                )
        );

    internal static Fault Cancelled() => new(FaultKind.Cancelled, "The solve was cancelled.");

    internal static Fault OutOfMemory() =>
        new(FaultKind.Limit, "There isn't enough memory. Loosen the tolerance, or simplify the shape.");

    /// <summary>Along a chain of ever smaller elements, partial pivoting can let entries grow as the elements shrink.</summary>
    internal static bool IsDeeplyGraded(Mesh mesh, MeshCell cell)
    {
        var (shortest, longest) = (double.PositiveInfinity, 0.0);
        foreach (var e in cell.Elements)
            (shortest, longest) = (
                Math.Min(shortest, mesh.Elements[e].HalfLength),
                Math.Max(longest, mesh.Elements[e].HalfLength)
            );
        return shortest < 1e-4 * longest;
    }

    private static bool IsHighOrder(LinearSystem system) => !system.Blocks.Mesh.IsLowOrder && !system.IsCustom;

    private static Fault? TooLargeToHold(LinearSystem system) =>
        system.Unknowns > Limits.DenseUnknowns || !Blocks.FitsDense(system.Blocks.Mesh)
            ? new(
                FaultKind.Limit,
                $"A dense matrix for {system.Unknowns} unknowns is past the limit of {Limits.DenseUnknowns}."
            )
            : null;

    /// <summary>Makes a fault of a cancellation, and of a machine that has less memory than the limits allow for.</summary>
    private static Fin<Solution> Guarded(Func<Fin<Solution>> solve)
    {
        try
        {
            return solve();
        }
        catch (OperationCanceledException)
        {
            return Cancelled();
        }
        catch (OutOfMemoryException)
        {
            return OutOfMemory();
        }
    }
}
