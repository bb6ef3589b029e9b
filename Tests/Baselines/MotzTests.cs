namespace HybridBem.Tests;

public class MotzTests
{
    [Fact]
    public void The_series_meets_the_conditions_on_the_far_sides()
    {
        // With w = Σ a z^μ, u is Re w, and its gradient is the conjugate of w'.
        static System.Numerics.Complex Sum(double x, double y, bool derivative) =>
            Motz
                .Coefficients.Select(
                    (a, l) =>
                        a
                        * (derivative ? l + 0.5 : 1)
                        * System.Numerics.Complex.Pow(new(x, y), l + (derivative ? -0.5 : 0.5))
                )
                .Aggregate((sum, term) => sum + term);
        for (var t = 0.0; t <= 0.25; t += 0.0625)
        {
            Assert.Equal(500, Sum(1, t, derivative: false).Real, 1e-12);
            Assert.Equal(0, Sum(t, 1, derivative: true).Imaginary, 1e-11);
            Assert.Equal(0, Sum(-1, t, derivative: true).Real, 1e-11);
        }
    }

    [Fact]
    public void A_patch_takes_from_none_to_all_of_the_flux()
    {
        Assert.Equal(0, Motz.PatchFlux(0));
        Assert.Equal(401.16245e-4, Motz.PatchFlux(1e-8), 1e-9);
        Assert.Equal(Motz.Flux, Motz.PatchFlux(1), 1e-13);
        Assert.Equal(Motz.Flux, Motz.PatchFlux(3), 1e-13);
    }

    [Fact, Trait("Category", "Paper")]
    public void The_papers_exact_flux_is_the_sum_of_ten_terms() =>
        Assert.Equal(Motz.PaperFlux, Motz.Coefficients.Take(10).Select((a, l) => l % 2 == 0 ? a : -a).Sum(), 0.01);
}
