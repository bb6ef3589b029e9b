using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>Triangular solves in place, halved again and again so that nearly all the work is <see cref="Gemm"/>.</summary>
internal static class Triangular
{
    /// <summary>The order at which halving stops.</summary>
    public const int Leaf = Substitution.Order;

    /// <summary>About half of an order above <see cref="Leaf"/>, in whole leaves, which are whole tiles too.</summary>
    public static int Half(int order) => Gemm.Pieces(order, Leaf) / 2 * Leaf;

    /// <summary>B ← L⁻¹ B, where L has ones on its diagonal and the entries of <paramref name="l"/> below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveUnitLower(in Block l, in Block b, Microkernel kernel)
    {
        if (l.Rows <= Leaf)
        {
            Substitution.Run(l, b, upper: false);
            return;
        }
        int half = Half(l.Rows),
            rest = l.Rows - half;
        Block top = b.Slice(0, 0, half, b.Columns),
            bottom = b.Slice(half, 0, rest, b.Columns);
        SolveUnitLower(l.Slice(0, 0, half, half), top, kernel);
        Gemm.Subtract(bottom, l.Slice(half, 0, rest, half), top, kernel);
        SolveUnitLower(l.Slice(half, half, rest, rest), bottom, kernel);
    }

    /// <summary>B ← U⁻¹ B, where U has the entries of <paramref name="u"/> on and above its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveUpper(in Block u, in Block b, Microkernel kernel)
    {
        if (u.Rows <= Leaf)
        {
            Substitution.Run(u, b, upper: true);
            return;
        }
        int half = Half(u.Rows),
            rest = u.Rows - half;
        Block top = b.Slice(0, 0, half, b.Columns),
            bottom = b.Slice(half, 0, rest, b.Columns);
        SolveUpper(u.Slice(half, half, rest, rest), bottom, kernel);
        Gemm.Subtract(top, u.Slice(0, half, half, rest), bottom, kernel);
        SolveUpper(u.Slice(0, 0, half, half), top, kernel);
    }
}
