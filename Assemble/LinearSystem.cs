using LanguageExt;

namespace HybridBem;

/// <summary>The fourth stage's result: the square system A x = b, with a column of b for each load.</summary>
/// <remarks>A and b are worked out when first read. Like H and G, they throw for a mesh too large to hold densely.</remarks>
public sealed record LinearSystem
{
    private readonly Lazy<Equations> whole;
    private readonly Lazy<Equations> torn;
    private readonly Lazy<Matrix[]> dense;
    private readonly Matrix[]? given;

    private LinearSystem(Blocks blocks, Matrix[]? given)
    {
        (Blocks, this.given) = (blocks, given);
        (whole, dense) = (new(() => Equations.Of(blocks)), new(() => given ?? MultiplyOut()));
        HasCells =
            !IsCustom && !blocks.Mesh.IsLowOrder && (blocks.Mesh.Cut is not null || blocks.Mesh.Cells.All.Length > 1);
        torn = HasCells ? new(() => Equations.Torn(blocks)) : whole;
        foreach (var unknown in Torn.Unknowns)
            Unknowns += unknown.IsExtra ? 0 : 1;
    }

    /// <summary>What the system was made from.</summary>
    public Blocks Blocks { get; }

    /// <summary>The number of unknowns, and of equations. On the paper's meshes it is N + M + N_α.</summary>
    public int Unknowns { get; }

    /// <summary>What the unknowns stand for, block by block.</summary>
    public ImmutableArray<UnknownBlock> Layout => Unknown.Blocks(Blocks.Mesh, Equations.Unknowns);

    /// <summary>A.</summary>
    public Matrix Matrix => dense.Value[0];

    /// <summary>b, with a column for each of <see cref="Geometry.Loads"/>.</summary>
    public Matrix RightHandSides => dense.Value[1];

    internal Equations Equations => whole.Value;

    /// <summary>The equations as the hierarchical solver takes them.</summary>
    internal Equations Torn => torn.Value;

    /// <summary>True when the system is sparse in blocks.</summary>
    internal bool HasCells { get; }

    /// <summary>True when its entries are the caller's own, so that only a dense solver sees them.</summary>
    internal bool IsCustom => given is not null || Blocks.IsCustom;

    /// <summary>Applies the boundary conditions, and joins the patches to the elements.</summary>
    public static LinearSystem Of(Blocks blocks) => new(blocks, null);

    /// <summary>The system with your own A and b, for the unknowns that <see cref="Layout"/> lists.</summary>
    /// <returns>The system, or a fault if a matrix hasn't the shape that the blocks ask for.</returns>
    public static Fin<LinearSystem> Of(Blocks blocks, Matrix matrix, Matrix rightHandSides)
    {
        var (system, loads) = (new LinearSystem(blocks, [matrix, rightHandSides]), blocks.Mesh.Geometry.Loads.Length);
        var n = system.Unknowns;
        return (matrix.Rows, matrix.Columns, rightHandSides.Rows, rightHandSides.Columns) == (n, n, n, loads)
            ? system
            : new Fault(FaultKind.InvalidValue, $"A must be {n} × {n} and b {n} × {loads} for these blocks.");
    }

    /// <summary>How u at one of the mesh's nodes follows from the unknowns.</summary>
    public LinearForm ValueAt(int node) => Equations.Values.Form(node);

    /// <summary>How q = ∂u/∂n at one of the mesh's flux nodes follows from the unknowns.</summary>
    public LinearForm NormalDerivativeAt(int fluxNode) => Equations.Fluxes.Form(fluxNode);

    /// <summary>True for the same blocks, and for the same A and b where they are the caller's own.</summary>
    public bool Equals(LinearSystem? other) =>
        other is not null && Blocks == other.Blocks && (given ?? []).SequenceEqual(other.given ?? []);

    /// <inheritdoc/>
    public override int GetHashCode() => Unknowns;

    /// <summary>Its size. Printing it forms no matrix.</summary>
    public override string ToString() => $"LinearSystem of {Unknowns} unknowns";

    /// <summary>[A, b] in borrowed room, for a solver to overwrite.</summary>
    internal Scratch Augmented(CancellationToken cancellation)
    {
        Blocks.RequireDense(Blocks.Mesh);
        var room = new Scratch(Unknowns, Unknowns + Equations.Loads);
        if (given is [var matrix, var rightHandSides])
        {
            matrix.Entries.CopyTo(room.Room);
            rightHandSides.Entries.CopyTo(room.Room.AsSpan(matrix.Entries.Length));
        }
        else
            DenseSystem.Write(Blocks, Equations, room.Block, cancellation);
        return room;
    }

    private Matrix[] MultiplyOut()
    {
        using var room = Augmented(default);
        return
        [
            room.Block.Slice(0, 0, Unknowns, Unknowns).ToMatrix(),
            room.Block.Slice(0, Unknowns, Unknowns, Equations.Loads).ToMatrix(),
        ];
    }
}
