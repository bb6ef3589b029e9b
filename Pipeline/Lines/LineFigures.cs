namespace HybridBem;

/// <summary>What one solve adds to a line's figures, beyond the terminals' matrix that the estimate covers anyway.</summary>
internal static class LineFigures
{
    /// <summary>A matrix this near to singular has no return conductor, and an inverse that no mesh would settle.</summary>
    private const double Ungrounded = 1e-9;

    public static IEnumerable<Figure> Of(Solution solution, bool conductance, bool resistance)
    {
        var matrix = Fluxes.TerminalMatrix(solution);
        var isSound =
            matrix.Entries.ToArray().All(double.IsFinite) && LineProblem.IsGrounded(matrix, solution, Ungrounded);
        List<Figure> figures = [];
        if (matrix.Rows > 1)
        {
            // Inverting magnifies the error of tightly coupled conductors.
            var inverse = isSound ? matrix.ToMathNet().Inverse() : matrix.ToMathNet();
            figures.AddRange(Entries("the impedance", Matrix.Of(inverse)));
            if (matrix.Rows == 2 && LineModes.Pair(inverse) is var (differential, common))
                figures.AddRange(
                    new Figure("the differential impedance", differential, differential),
                    new Figure("the common impedance", common, common)
                );
        }
        if (conductance)
            figures.AddRange(Entries("the conductance", LineLosses.InDielectrics(solution)));
        if (resistance)
            figures.AddRange(
                Entries("the resistance", isSound ? SkinEffect.Crowding(solution) : matrix, Findings.GradientAllowance)
            );
        return isSound ? figures : figures.Select(figure => figure with { Value = double.NaN });
    }

    private static IEnumerable<Figure> Entries(string subject, Matrix matrix, double allowance = 1)
    {
        var entries = matrix.Entries.ToArray();
        var largest = entries.Max(Math.Abs);
        return entries.Select(entry => new Figure(subject, entry, largest > 0 ? allowance * largest : 1));
    }
}
