namespace HybridBem;

/// <summary>
/// Gaussian elimination for a handful of unknowns. It keeps MathNet from being loaded and compiled on the way to a
/// first result.
/// </summary>
internal static class SmallSystem
{
    /// <summary>Solves the system whose last column is the right-hand side, and overwrites it.</summary>
    public static double[] Solve(double[,] system)
    {
        var n = system.GetLength(0);
        for (var k = 0; k < n; k++)
        {
            var pivot = k;
            for (var i = k + 1; i < n; i++)
                pivot = Math.Abs(system[i, k]) > Math.Abs(system[pivot, k]) ? i : pivot;
            for (var j = k; j <= n; j++)
                (system[k, j], system[pivot, j]) = (system[pivot, j], system[k, j]);
            for (var i = k + 1; i < n; i++)
            {
                var factor = system[i, k] / system[k, k];
                for (var j = k; j <= n; j++)
                    system[i, j] -= factor * system[k, j];
            }
        }
        var x = new double[n];
        for (var i = n - 1; i >= 0; i--)
        {
            x[i] = system[i, n];
            for (var j = i + 1; j < n; j++)
                x[i] -= system[i, j] * x[j];
            x[i] /= system[i, i];
        }
        return x;
    }
}
