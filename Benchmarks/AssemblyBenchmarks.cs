using BenchmarkDotNet.Attributes;

namespace HybridBem.Benchmarks;

/// <summary>
/// H and G for 600 elements on the Motz problem, on one core, beside a plain loop over the closed forms. Both fill the
/// same arrays, since the page faults of new ones can cost more than either.
/// </summary>
public class AssemblyBenchmarks
{
    private Mesh mesh = null!;
    private double[] h = [];
    private double[] g = [];

    [Params(ElementKind.Constant, ElementKind.Linear)]
    public ElementKind Basis { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        mesh = Geometry.Of(Motz.Problem).Bind(geometry => Meshing.Uniform(geometry, new(Basis, 0.01))).ThrowIfFail();
        (h, g) = (
            new double[mesh.Nodes.Length * mesh.Nodes.Length],
            new double[mesh.Nodes.Length * mesh.FluxNodeCount]
        );
        HybridBem();
        double[] ours = [.. h, .. g];
        Scalar();
        var gap = Math.Sqrt(ours.Zip([.. h, .. g], (a, b) => (a - b) * (a - b)).Sum());
        if (!(gap < 1e-10))
            throw new InvalidOperationException($"The two assemblies differ by {gap}.");
    }

    [Benchmark(Baseline = true)]
    public void HybridBem()
    {
        Array.Clear(h);
        Array.Clear(g);
        Threads.Serially(() =>
        {
            Blocks.Integrate(mesh, h, g);
            return h;
        });
    }

    /// <summary>Two logarithms and one arctangent for each node and element.</summary>
    [Benchmark]
    public void Scalar()
    {
        var (n, points) = (mesh.Nodes.Length, mesh.Nodes.Select(node => node.At).ToArray());
        var sums = new double[n];
        Array.Clear(h);
        Array.Clear(g);
        var (logSize, isLinear) = (Math.Log(mesh.Geometry.Size), Basis == ElementKind.Linear);
        foreach (var element in mesh.Elements)
        {
            var (from, length, tangent) = (element.Curve.From, element.Curve.Length, element.Curve.Tangent(0));
            var (values, fluxes) = (element.Values, element.Fluxes);
            for (var i = 0; i < n; i++)
            {
                // Seen from the node, the element runs from a to b at the height d.
                var (a, d) = ((from - points[i]).Dot(tangent), (from - points[i]).Cross(tangent));
                var b = a + length;
                var (first, second) = (a * a + d * d, b * b + d * d);
                var (logA, logB) = (first > 0 ? Math.Log(first) / 2 : 0, second > 0 ? Math.Log(second) / 2 : 0);
                var angle = i == values.First || i == values.Last ? 0 : Math.Atan2(d * length, a * b + d * d);
                var single = b * logB - a * logA + d * angle - length * (1 + logSize);
                sums[i] -= angle / Math.Tau;
                if (isLinear)
                {
                    // The parts of the function that rises from 0 to 1 along the element.
                    var moment = (second * logB - first * logA) / 2 - length * (a + b) * (0.25 + logSize / 2);
                    var (risingH, risingG) = ((d * (logB - logA) - a * angle) / length, (moment - a * single) / length);
                    h[values.Last * n + i] -= risingH / Math.Tau;
                    g[fluxes.Last * n + i] -= risingG / Math.Tau;
                    (angle, single) = (angle - risingH, single - risingG);
                }
                h[values.First * n + i] -= angle / Math.Tau;
                g[fluxes.First * n + i] -= single / Math.Tau;
            }
        }
        for (var i = 0; i < n; i++)
            h[i * n + i] -= sums[i];
    }
}
