using System.Globalization;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace HybridBem.Tests;

public class FormulaTests
{
    private const double X = 0.7;
    private const double Y = -1.3;

    public static TheoryData<string, double> Values =>
        new()
        {
            { "1/2", 0.5 },
            { "-x^2", -Math.Pow(X, 2) },
            { "2^-1", 0.5 },
            { "2^3^2", 512 },
            { "2**3**2", 512 },
            { "2^-x^2*3", Math.Pow(2, -Math.Pow(X, 2)) * 3 },
            { "(-2)^2", 4 },
            { "x - y - 1", X - Y - 1 },
            { "x / y / 3 * 5", X / Y / 3 * 5 },
            { "1 + x * -y", 1 + X * -Y },
            { "--+x", X },
            { "1e-3*x + .5 + 2. + 1E+2", 1e-3 * X + .5 + 2 + 1e2 },
            { "−x − 1e−3", -X - 1e-3 },
            { " SIN ( PI*X )\t+\n\u00a0Y ", Math.Sin(Math.PI * X) + Y },
            { "atan2(1,5)", Math.Atan2(1, 5) },
            { "hypot(3, 4)", 5 },
            { "log(y)", double.NaN },
            { "1/(x-x)", double.PositiveInfinity },
        };

    [Theory]
    [MemberData(nameof(Values))]
    public void A_formula_means_what_it_does_in_mathematics(string text, double value)
    {
        Assert.Null(new FormulaData(text).Defect);
        Assert.Equal(value, new FormulaData(text).At((X, Y)));
        Assert.Equal(value, ProblemFiles.Abroad(() => new FormulaData(text).At((X, Y))));
    }

    [Property(MaxTest = 2000)]
    public Property A_tree_printed_with_the_fewest_parentheses_has_the_value_of_the_tree() =>
        Prop.ForAll(Arb.From(Trees(5)), tree =>
            new FormulaData(tree.Text) is { Defect: null } formula && formula.At((X, Y)).Equals(tree.Value)
        );

    [Theory]
    [InlineData(" ", "empty")]
    [InlineData("1 + frob(x)", "unknown function \"frob\" at character 5")]
    [InlineData("sqr(x)", "nearest is sqrt")]
    [InlineData("ln(x)", "Write log")]
    [InlineData("x*z", "unknown name \"z\" at character 3")]
    [InlineData("e^x", "exp")]
    [InlineData("2x", "lacks an operator at character 2")]
    [InlineData("x(y+1)", "lacks an operator at character 2")]
    [InlineData("atan2(2x, y)", "lacks an operator at character 8")]
    [InlineData("2e", "lacks an operator")]
    [InlineData("1,5*x", "decimal comma at character 2")]
    [InlineData("sin(0,5)", "decimal comma at character 6")]
    [InlineData("hypot(0,5, x)", "decimal comma at character 8")]
    [InlineData("hypot(x, 0,5)", "decimal comma at character 11")]
    [InlineData("sin(x, y)", "too many")]
    [InlineData("atan2(x)", "too few")]
    [InlineData("sin x", "Write sin(a)")]
    [InlineData("x +", "lacks a value at character 4")]
    [InlineData("x * * 2", "lacks a value at character 5")]
    [InlineData("2*(x", "never closed at character 3")]
    [InlineData("x)", "closes nothing at character 2")]
    [InlineData("x²", "stray character \"²\"")]
    [InlineData("x\0", "stray character \"\\u0000\"")]
    [InlineData("1e999", "finite")]
    public void A_formula_that_does_not_parse_names_the_cause_and_is_NaN(string text, string cause)
    {
        BoundaryData data = text;
        Assert.Contains(cause, data.Defect);
        Assert.Equal(FaultKind.Formula, data.DefectKind);
        Assert.Equal(double.NaN, data.At((X, Y)));
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("abs(", ")")]
    [InlineData("x^", "")]
    [InlineData("hypot(x, x + x * -", ")")]
    public void Nesting_is_accepted_up_to_its_limit(string opening, string closing)
    {
        FormulaData Nested(int depth) => new(Repeat(opening, depth) + "x" + Repeat(closing, depth));
        Assert.True(double.IsFinite(Nested(Limits.FormulaDepth).At((X, Y))));
        Assert.All([Nested(Limits.FormulaDepth + 1), Nested(100_000)], formula =>
        {
            Assert.Matches("^.{0,100}limit.{0,150}$", formula.Defect);
            Assert.Equal(FaultKind.Limit, formula.DefectKind);
        });
    }

    [Fact]
    public void Flat_formulas_are_accepted_up_to_the_limit_on_length()
    {
        var terms = Limits.FormulaLength / 2;
        Assert.Equal(terms, new FormulaData(Repeat("+x", terms)).At((1, 0)));
        Assert.Equal(-X, new FormulaData(Repeat("-", Limits.FormulaLength - 1) + "x").At((X, Y)));
        Assert.Contains("limit", new FormulaData("x" + Repeat("+x", terms)).Defect);
    }

    [Property(MaxTest = 5000)]
    public Property Any_text_gives_a_value_or_a_short_defect() =>
        Prop.ForAll(
            Arb.From(
                from count in Gen.Choose(0, 9)
                from parts in Gen.Elements(
                        "x|y|pi|1|2.5|.|e|E|+|-|*|/|^|**|(|)|,| |sin|sin(|atan2(|hypot(x,|\0|\ud800|π".Split('|')
                    )
                    .ArrayOf(count)
                select string.Concat(parts)
            ),
            text =>
            {
                var formula = new FormulaData(text);
                var value = formula.At((X, Y));
                return formula.Defect is null
                    ? new FormulaData($"({text})").At((X, Y)).Equals(value)
                    : double.IsNaN(value) && formula.Defect.Length < 300 && !formula.Defect.Any(char.IsControl);
            }
        );

    [Fact]
    public void A_string_converts_to_a_formula_that_is_equal_by_its_text_or_to_a_constant()
    {
        var disc = Shape.Circle((0, 0), 1);
        Assert.Equal(disc.Value("x^2"), disc.Value("x^2"));
        Assert.Equal(disc.Value("x^2").GetHashCode(), disc.Value("x^2").GetHashCode());
        Assert.NotEqual(disc.Value("x^2"), disc.Value("x ^ 2"));
        Assert.Equal(disc.Value(-1.5), disc.Value("-1.5"));
    }

    [Theory]
    [InlineData("-sqrt(2)/hypot(pi, 1)^3", true)]
    [InlineData("1 + 0*x", false)]
    [InlineData("y", false)]
    public void A_formula_without_x_and_y_is_folded_to_one_number(string text, bool constant) =>
        Assert.Equal(constant, new FormulaData(text).Program.Instructions is [{ Operation: FormulaOperation.Number }]);

    [Property(MaxTest = 10)]
    public Property A_long_formula_is_the_sum_of_its_terms() =>
        Prop.ForAll(Arb.From(Trees(3).Where(tree => Math.Abs(tree.Value) < 100).ArrayOf(800)), terms =>
        {
            var formula = new FormulaData("x" + string.Concat(terms.Select(term => $" + ({term.Text})")));
            Assert.NotNull(formula.Program.Schedule);
            Expect.Near(terms.Aggregate(X, (sum, term) => sum + term.Value), formula.At((X, Y)), 1e-7);
        });

    [Fact]
    public void A_long_Fourier_series_has_its_closed_form()
    {
        var series = new FormulaData(
            string.Join('+', Enumerable.Range(1, 3000).Select(n => $"exp(-{n}*y)*sin({n}*x)"))
        );
        Expect.Near(Math.Sin(0.7) / (2 * (Math.Cosh(0.02) - Math.Cos(0.7))), series.At((0.7, 0.02)), 1e-12);
    }

    [Fact]
    public void Evaluation_allocates_nothing()
    {
        var formula = new FormulaData("hypot(x, y)^0.5 * sin(atan2(y, x)/2)");
        formula.At((X, Y));
        var before = GC.GetAllocatedBytesForCurrentThread();
        formula.At((Y, X));
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static Gen<Tree> Trees(int depth)
    {
        var leaves = Gen.OneOf(
            Gen.Elements<Tree>(new("x", X), new("y", Y), new("pi", Math.PI)),
            Gen.Choose(1, 40).Select(n => new Tree((n / 10.0).ToString(CultureInfo.InvariantCulture), n / 10.0))
        );
        if (depth == 0)
            return leaves;
        var trees = Gen.OneOf(leaves, Trees(depth - 1));
        return from a in trees
            from b in trees
            from tree in Gen.OneOf(Operators(a, b), Operators(a, b), Calls(a, b))
            select tree;
    }

    private static Gen<Tree> Operators(Tree a, Tree b) =>
        Gen.Elements<Tree>(
            new($"{a.Within(1)} + {b.Within(2)}", a.Value + b.Value, 1),
            new($"{a.Within(1)}-{b.Within(2)}", a.Value - b.Value, 1),
            new($"{a.Within(2)}*{b.Within(3)}", a.Value * b.Value, 2),
            new($"{a.Within(2)} / {b.Within(3)}", a.Value / b.Value, 2),
            new($"-{a.Within(3)}", -a.Value, 3),
            new($"{a.Within(5)}^{b.Within(3)}", Math.Pow(a.Value, b.Value), 4)
        );

    private static Gen<Tree> Calls(Tree a, Tree b) =>
        Gen.Elements<Tree>(
            new($"sin({a.Text})", Math.Sin(a.Value)),
            new($"cos({a.Text})", Math.Cos(a.Value)),
            new($"tan({a.Text})", Math.Tan(a.Value)),
            new($"exp({a.Text})", Math.Exp(a.Value)),
            new($"log({a.Text})", Math.Log(a.Value)),
            new($"sqrt({a.Text})", Math.Sqrt(a.Value)),
            new($"abs({a.Text})", Math.Abs(a.Value)),
            new($"sinh({a.Text})", Math.Sinh(a.Value)),
            new($"cosh({a.Text})", Math.Cosh(a.Value)),
            new($"tanh({a.Text})", Math.Tanh(a.Value)),
            new($"atan2({a.Text},{b.Text})", Math.Atan2(a.Value, b.Value)),
            new($"hypot({a.Text}, {b.Text})", double.Hypot(a.Value, b.Value))
        );

    /// <summary>An expression, its value by C#, and how tightly it binds: sum 1, product 2, sign 3, power 4, atom 5.</summary>
    private sealed record Tree(string Text, double Value, int Binding = 5)
    {
        public string Within(int binding) => Binding < binding ? $"({Text})" : Text;
    }
}
