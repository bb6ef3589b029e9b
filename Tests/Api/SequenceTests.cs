using System.Reflection;

namespace HybridBem.Tests;

/// <summary>F# can't pass a list as a <c>params</c> span, and neither can a query.</summary>
public class SequenceTests
{
    [Fact]
    public void Every_function_that_takes_a_params_span_also_takes_a_sequence()
    {
        var functions = Library
            .PublicTypes.SelectMany(type => type.GetMembers().OfType<MethodBase>())
            .ToLookup(function => (function.DeclaringType, function.Name));
        var spanned = functions.SelectMany(overloads => overloads).Where(TakesParamsSpan).ToList();
        Assert.Contains(spanned, function => function.Name == nameof(Shape.Polyline));
        Assert.Empty(
            from function in spanned
            let types = TypesOf(function)
            let wanted = types[..^1].Append(typeof(IEnumerable<>).MakeGenericType(types[^1].GenericTypeArguments))
            where !functions[(function.DeclaringType, function.Name)].Any(other => TypesOf(other).SequenceEqual(wanted))
            select $"{function.DeclaringType}.{function.Name}"
        );
    }

    [Fact]
    public void A_sequence_gives_what_a_span_does()
    {
        List<Point> points = [(0.1, 0.2), (0.5, 0.5), (-0.5, 0.25)];
        var field = Field.Of(Motz.Problem.Solved().Solution);
        Assert.Equal(field.Sample(points[0], points[1], points[2]), field.Sample(points).AsEnumerable());
        Assert.Equal(Shape.Polygon(points[0], points[1], points[2]), Shape.Polygon(points));
    }

    private static Type[] TypesOf(MethodBase function) =>
        [.. function.GetParameters().Select(one => one.ParameterType)];

    private static bool TakesParamsSpan(MethodBase function) =>
        function.GetParameters() is [.., { ParameterType.IsByRefLike: true } last]
        && last.IsDefined(typeof(System.Runtime.CompilerServices.ParamCollectionAttribute));
}
