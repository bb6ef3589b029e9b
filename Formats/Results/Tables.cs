using LanguageExt;
using static System.FormattableString;

namespace HybridBem;

/// <summary>A solution's values as tables, to print or to save with <see cref="Table.ToCsv"/>.</summary>
public static class Tables
{
    /// <summary>u and the flux at each sample of <see cref="BoundaryTrace"/>.</summary>
    /// <returns>
    /// The columns boundary (its place in the problem, from 1), name, side (where its region lies: left or right),
    /// distance, x, y, u and flux.
    /// </returns>
    public static Table Boundary(Solution solution) => Boundary(solution.Geometry, BoundaryTrace.Of(solution));

    /// <summary>The same columns along the boundaries of one name; or a fault if none has it.</summary>
    public static Fin<Table> Boundary(Solution solution, string name) =>
        BoundaryTrace.Of(solution, name).Map(samples => Boundary(solution.Geometry, samples));

    /// <summary>u and its gradient on an even grid that includes the window's sides, row after row from the bottom.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="columns">The number of points along x, at least 2.</param>
    /// <param name="rows">The number of points along y, at least 2.</param>
    /// <param name="window">The part of the plane. Left out: <see cref="Window.Around"/>.</param>
    /// <returns>
    /// The columns x, y, u, dudx and dudy, empty outside the regions and where the gradient is infinite; or a fault if
    /// the grid is too small, or past <see cref="Limits.GridPoints"/>.
    /// </returns>
    public static Fin<Table> Grid(Solution solution, int columns, int rows, Window? window = null)
    {
        if (GridFault(columns, rows) is { } fault)
            return fault;
        window ??= Window.Around(solution.Geometry);
        var (xs, ys) = (
            Spacing.Steps(window.Low.X, window.High.X, columns),
            Spacing.Steps(window.Low.Y, window.High.Y, rows)
        );
        Point[] points = [.. ys.SelectMany(y => xs.Select(x => new Point(x, y)))];
        return Table.Of(["x", "y", "u", "dudx", "dudy"], Field.Of(solution).Sample(points), u =>
            [u.At.X, u.At.Y, double.IsNaN(u.Value) ? default(Cell) : u.Value, u.Gradient?.X, u.Gradient?.Y]
        );
    }

    /// <summary>Why there can't be a grid of this size; null if there can.</summary>
    internal static Fault? GridFault(int columns, int rows) =>
        columns < 2 || rows < 2 ? new(FaultKind.InvalidValue, "A grid needs at least 2 points each way.")
        : (long)columns * rows > Limits.GridPoints
            ? new(
                FaultKind.Limit,
                Invariant($"A grid of {columns} by {rows} is past the limit of {Limits.GridPoints} points. Use fewer.")
            )
        : null;

    private static Table Boundary(Geometry geometry, ImmutableArray<BoundarySample> samples) =>
        Table.Of(["boundary", "name", "side", "distance", "x", "y", "u", "flux"], samples, sample =>
            [
                geometry.Edges[sample.Side.Edge].Boundary + 1,
                geometry.BoundaryOf(sample.Side).Name ?? "",
                sample.Side.Reversed ? "right" : "left",
                sample.Distance,
                sample.At.X,
                sample.At.Y,
                sample.Value,
                sample.Flux,
            ]
        );
}
