namespace HybridBem;

/// <summary>u, or q, at every node as a function of the unknowns x: a known part for each load, plus a linear form.</summary>
internal sealed class Trace
{
    public Trace(int nodes, int loads)
    {
        (Forms, Known) = (new Run[nodes], new double[loads][]);
        for (var load = 0; load < loads; load++)
            Known[load] = new double[nodes];
    }

    public Run[] Forms { get; }

    /// <summary>By load, then by node.</summary>
    public double[][] Known { get; }

    /// <summary>The values at all nodes.</summary>
    public double[] At(ReadOnlySpan<double> x, int load)
    {
        var values = (double[])Known[load].Clone();
        for (var i = 0; i < values.Length; i++)
            values[i] += Forms[i].Dot(x);
        return values;
    }

    public LinearForm Form(int node) =>
        new(
            Forms[node].First,
            [.. Enumerable.Range(0, Forms[node].Count).Select(k => Forms[node][k])],
            [.. Known.Select(load => load[node])]
        );
}
