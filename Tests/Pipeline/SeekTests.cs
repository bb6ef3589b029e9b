using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using LanguageExt;
using static HybridBem.Tests.ProblemFiles;

namespace HybridBem.Tests;

public class SeekTests
{
    /// <summary>Laws of the kinds that devices follow, each with a range in which it is monotonic.</summary>
    private static readonly ImmutableArray<(Func<double, double> Law, double From, double To)> Laws =
    [
        (h => Math.Tau / Math.Acosh(h), 1.1, 9),
        (w => 60 * Math.Log(8 / w + w / 4), 0.01, 3),
        (w => 94 / (w + 0.441), 0.1, 50),
        (gap => 1 - Math.Exp(-gap), 0, 3),
        (Math.Sinh, -2, 3),
        (x => 1 / x, -0.01, -100),
    ];

    [Property(MaxTest = 300)]
    public Property A_smooth_law_takes_about_ten_trials() =>
        Prop.ForAll(Gen.Choose(0, Laws.Length - 1).ToArbitrary(), Gen.Choose(1, 999).ToArbitrary(), (kind, share) =>
        {
            var (law, from, to) = Laws[kind];
            var (target, calls) = (double.Lerp(law(from), law(to), share / 1000.0), 0);
            var found = Success(Over(x => law(x) + 0 * Interlocked.Increment(ref calls), from, to, target));
            return (Math.Abs(law(found.Parameter) / target - 1) <= 1e-8 && found.Solves == calls && calls <= 10).Label(
                $"{found}"
            );
        });

    [Fact]
    public void The_radius_of_a_coaxial_line_is_found_from_its_charge()
    {
        static Problem Coax(double radius) =>
            Problem.Of(Shape.Circle((0, 0), radius).Value(1).Named("core"), Shape.Circle((0, 0), 1).Value(0));

        var found = Success(Seek.Solve((0.01, 0.9), Coax, report => report.Flux["core"], target: 5));
        Assert.Equal(Math.Exp(-Math.Tau / 5), found.Parameter, 1e-8);
        Assert.Equal(5, found.Result.Flux["core"], 5e-8);
        Assert.InRange(found.Solves, 3, 10);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9999)]
    public void A_hump_between_the_ends_is_found(double target) =>
        Assert.Equal(target, Success(Over(Math.Sin, -0.2, 3, target)).Result, 1e-8);

    [Fact]
    public void A_target_of_zero_a_kink_and_noise_are_met()
    {
        Assert.Equal(Math.PI / 2, Success(Over(Math.Cos, 1, 3, 0)).Parameter, 1e-8);
        Assert.Equal(0.301, Success(Over(x => Math.Max(1e-3 * x, 100 * (x - 0.3)), 0, 1, 0.1)).Parameter, 1e-9);
        Assert.Equal(1e-4, Success(Over(x => x + 1e-8 * Math.Sign(x - 1e-4), -1, 1, 1e-4 + 1e-9)).Parameter, 1e-7);
    }

    [Fact]
    public void What_has_no_answer_is_refused_with_its_cause()
    {
        Assert.Contains("run from 0.14112 to 0.99", Cause(Over(Math.Sin, 0.5, 3, 2)));
        Assert.Contains("at 0.3, the number jumps from 0 to 1", Cause(Over(x => x < 0.3 ? 0 : 1, 0, 1, 0.4)));
        Assert.Contains("jumps", Cause(Over(Math.Tan, 1, 2, 0)));
        Assert.Contains("at 0: The number sought is infinite", Cause(Over(x => 1 / x, 0, 1, 2)));
        Assert.Contains("two different", Cause(Over(Math.Sin, 1, 1, 0)));
        Assert.StartsWith(
            "With the parameter at -1: ",
            Cause(Seek.Solve((-1, 1), radius => Problem.Of(Shape.Circle((0, 0), radius).Value(0)), _ => 0, 1))
        );
    }

    private static Fin<Found<double>> Over(Func<double, double> law, double from, double to, double target) =>
        Seek.Over<double>((from, to), x => law(x), value => value, target);

    private static string Cause<T>(Fin<T> result) => Assert.Single(FaultsOf(result)).Message;
}
