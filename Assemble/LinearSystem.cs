namespace HybridBem;

/// <summary>The fourth stage's result: the square system A x = b, with a column of b for each load.</summary>
/// <remarks>A and b are worked out when first read. Like H and G, they throw for a mesh too large to hold densely.</remarks>
public sealed record LinearSystem
{
    private readonly Lazy<Matrix[]> dense;

    private LinearSystem(Blocks blocks) =>
        (Blocks, Equations, dense) = (blocks, Equations.Of(blocks), new(MultiplyOut));

    /// <summary>What the system was made from.</summary>
    public Blocks Blocks { get; }

    /// <summary>The number of unknowns, and of equations. On the paper's meshes it is N + M + N_α.</summary>
    public int Unknowns => Equations.Unknowns.Count;

    /// <summary>What the unknowns stand for, block by block.</summary>
    public ImmutableArray<UnknownBlock> Layout => Unknown.Blocks(Blocks.Mesh, Equations.Unknowns);

    /// <summary>A.</summary>
    public Matrix Matrix => dense.Value[0];

    /// <summary>b, with a column for each of <see cref="Geometry.Loads"/>.</summary>
    public Matrix RightHandSides => dense.Value[1];

    internal Equations Equations { get; }

    /// <summary>Applies the boundary conditions, and joins the patches to the elements.</summary>
    public static LinearSystem Of(Blocks blocks) => new(blocks);

    /// <summary>Its size. Printing it forms no matrix.</summary>
    public override string ToString() => $"LinearSystem of {Unknowns} unknowns";

    /// <summary>[A, b] in borrowed room, for a solver to overwrite.</summary>
    internal Scratch Augmented(CancellationToken cancellation)
    {
        Blocks.RequireDense(Blocks.Mesh);
        var room = new Scratch(Unknowns, Unknowns + Equations.Loads);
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
