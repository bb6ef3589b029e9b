namespace HybridBem;

/// <summary>A uniform grid of elements between two corners. Nodes are numbered along x, then up y.</summary>
internal sealed record FemGrid(Point Low, Point High, int Columns, int Rows)
{
    public int Nodes => (Columns + 1) * (Rows + 1);

    /// <summary>An element's width and height.</summary>
    public Point Step => new((High.X - Low.X) / Columns, (High.Y - Low.Y) / Rows);

    public int Node(int i, int j) => i + j * (Columns + 1);

    public (int I, int J) IndicesOf(int node) => (node % (Columns + 1), node / (Columns + 1));

    /// <summary>A node of element (i, j): 0 and 1 along its bottom, 2 and 3 along its top.</summary>
    public int Corner(int i, int j, int corner) => Node(i + corner % 2, j + corner / 2);

    public Point At(int node)
    {
        var (i, j) = IndicesOf(node);
        return new(double.Lerp(Low.X, High.X, (double)i / Columns), double.Lerp(Low.Y, High.Y, (double)j / Rows));
    }

    public int NodeNearest(Point point) =>
        Node((int)Math.Round((point.X - Low.X) / Step.X), (int)Math.Round((point.Y - Low.Y) / Step.Y));

    /// <summary>∫ k ∇φ_p · ∇φ_q over an element, from the stiffness and mass of the linear element.</summary>
    public Block ElementStiffness(double conductivity)
    {
        static double Stiffness(int p, int q) => p == q ? 1 : -1;
        static double Mass(int p, int q) => p == q ? 1.0 / 3 : 1.0 / 6;
        var (matrix, aspect) = (new Block(4, 4), Step.Y / Step.X);
        for (var p = 0; p < 4; p++)
        for (var q = 0; q < 4; q++)
        {
            var alongX = Stiffness(p % 2, q % 2) * Mass(p / 2, q / 2) * aspect;
            var alongY = Mass(p % 2, q % 2) * Stiffness(p / 2, q / 2) / aspect;
            matrix[p, q] = conductivity * (alongX + alongY);
        }
        return matrix;
    }
}
