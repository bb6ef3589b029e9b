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
    /// <summary>Near this many unknowns the dense and hierarchical solvers take the same time.</summary>
    private const int Crossover = 1500;

    /// <summary>Where every last digit of the matrix counts, the dense solver keeps about one more, and is used up to here.</summary>
    private const int DelicateCrossover = 8000;

    private const double SingularCondition = 1e-15;

    /// <summary>The dense solver for small systems and the paper's meshes, and the hierarchical one for the rest.</summary>
    public static Fin<Solution> Automatic(LinearSystem system, CancellationToken cancellation = default) =>
        system.Unknowns > (system.Blocks.Mesh.Precision < 1e-15 ? DelicateCrossover : Crossover) && Compresses(system)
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
                var original = IsDeeplyGraded(system.Blocks.Mesh) ? augmented.Copy() : (Block?)null;
                var factors = LuFactors.InPlace(augmented.Slice(0, 0, n, n), cancellation);
                // A high-order mesh is judged by its error estimate; its matrix may be badly scaled and still serve.
                if (factors.IsSingular || (!Compresses(system) && factors.ReciprocalCondition() < SingularCondition))
                    return Singular(system);
                var x = augmented.Slice(0, n, n, augmented.Columns - n);
                factors.Solve(x);
                if (original is { } given)
                    Improve(x, given, factors);
                return Solution.Of(system, x.ToMatrix());
            });

    /// <summary>
    /// Recursive skeletonisation, whose time and memory grow nearly linearly with the number of corners. It never forms
    /// the matrix, and compresses to well below the tolerance that the mesh was made for.
    /// </summary>
    /// <returns>The solution; or a fault for the paper's meshes, and for your own H and G.</returns>
    public static Fin<Solution> Hierarchical(LinearSystem system, CancellationToken cancellation = default) =>
        !Compresses(system)
            ? new Fault(
                FaultKind.Unsupported,
                "The hierarchical solver needs a high-order mesh and the library's own H and G. Use the dense one."
            )
            : Guarded(() =>
                Skeletonisation.Solve(system.Equations, cancellation) is { } x
                    ? Solution.Of(system, x)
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
    private static bool IsDeeplyGraded(Mesh mesh)
    {
        foreach (var element in mesh.Elements)
            if (element.HalfLength < 1e-5 * mesh.Geometry.Size)
                return true;
        return false;
    }

    /// <summary>Two steps of iterative refinement, which win back the digits that such growth takes.</summary>
    private static void Improve(Block x, Block augmented, LuFactors factors)
    {
        for (var step = 0; step < 2; step++)
        {
            var residual = augmented.Slice(0, x.Rows, x.Rows, x.Columns).Copy();
            Gemm.Subtract(residual, augmented.Slice(0, 0, x.Rows, x.Rows), x);
            factors.Solve(residual);
            for (var load = 0; load < x.Columns; load++)
                Vectors.AddMultiple(x.Column(load), 1, residual.Column(load));
        }
    }

    private static bool Compresses(LinearSystem system) => !system.Blocks.Mesh.IsLowOrder && !system.Blocks.IsCustom;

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
