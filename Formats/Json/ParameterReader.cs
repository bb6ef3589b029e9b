using System.Text.Json;

namespace HybridBem;

/// <summary>Reads a file's parameters in order, so that each may use those before it.</summary>
internal static class ParameterReader
{
    /// <summary>The parameters' values. They are also left with <paramref name="numbers"/>, for the rest of the file.</summary>
    public static ImmutableArray<Parameter> Read(
        JsonItem declared,
        ReadOnlySpan<Parameter> replaced,
        JsonValues values,
        JsonNumbers numbers
    )
    {
        if (declared.Kind != JsonValueKind.Object)
        {
            values.Expected(declared, "an object in braces, as in {\"w\": 0.3}");
            return [];
        }
        var parameters = ImmutableArray.CreateBuilder<Parameter>();
        (numbers.Parameters, numbers.Declared) = ([], declared);
        foreach (var member in declared.Children)
        {
            if (values.IsFull)
                break;
            var name = member.Key!.ToLowerInvariant();
            if (!FormulaScope.IsName(name))
                values.Refuse(
                    member,
                    $"{member.Subject} can't name a parameter. Start with a letter, and go on with letters, digits and _."
                );
            else if (FormulaScope.IsReserved(name))
                values.Refuse(
                    member,
                    $"{member.Subject} is reserved, as x, y, pi, inf and the functions are. Give the parameter another name."
                );
            else if (numbers.Parameters.ContainsKey(name))
                values.Repeated(member, declared.Member(name) ?? member);
            else
            {
                // The stand-in for a faulty value is 1, which sets off fewer faults elsewhere than 0.
                var value = Replacement(member, replaced) ?? numbers.Number(member, missing: 1);
                numbers.Parameters[name] = value;
                parameters.Add(new(member.Key, value));
            }
        }
        numbers.Declared = null;
        return parameters.ToImmutable();
    }

    private static double? Replacement(JsonItem member, ReadOnlySpan<Parameter> replaced)
    {
        for (var i = replaced.Length - 1; i >= 0; i--)
            if (member.HasKey(replaced[i].Name))
                return replaced[i].Value;
        return null;
    }
}
