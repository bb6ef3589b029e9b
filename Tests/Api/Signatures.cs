using System.Globalization;
using System.Reflection;

namespace HybridBem.Tests;

/// <summary>What a compiled program relies on in a type, one fact to a line.</summary>
internal static class Signatures
{
    private const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>The text of a file in Releases: each public type with its assembly, and under it what it declares.</summary>
    public static IEnumerable<string> Of(IEnumerable<Assembly> assemblies) =>
        from type in assemblies.SelectMany(assembly => assembly.GetExportedTypes())
        orderby type.Assembly.FullName, type.FullName
        from line in Of(type, Public | BindingFlags.DeclaredOnly)
            .Order(StringComparer.Ordinal)
            .Select(fact => $"  {fact}")
            .Prepend($"{type.FullName}, {type.Assembly.GetName().Name}")
        select line;

    /// <summary>All that the runtime would find in a type, with what it inherits.</summary>
    public static IEnumerable<string> Of(Type type) => Of(type, Public | BindingFlags.FlattenHierarchy);

    private static IEnumerable<string> Of(Type type, BindingFlags flags) =>
        [
            .. type.GetInterfaces()
                .Append(type.BaseType!)
                .Except(type.BaseType!.GetInterfaces())
                .Select(parent => $": {Name(parent)}"),
            .. type.GetFields(flags).Select(Field),
            .. type.GetConstructors().Select(made => $"new({Parameters(made)})"),
            .. type.GetMethods(flags).Select(Method),
        ];

    private static string Field(FieldInfo field) =>
        $"{Name(field.FieldType)} {field.Name}"
        + (
            field is { IsLiteral: true, FieldType.IsEnum: true }
                ? $" = {Convert.ToString(field.GetRawConstantValue(), CultureInfo.InvariantCulture)}"
                : ""
        );

    private static string Method(MethodInfo method) =>
        $"{(method.IsStatic ? "static " : "")}{Name(method.ReturnParameter)} {method.Name}({Parameters(method)})";

    private static string Parameters(MethodBase method) => string.Join(", ", method.GetParameters().Select(Name));

    private static string Name(ParameterInfo parameter) =>
        string.Join(' ', parameter.GetRequiredCustomModifiers().Prepend(parameter.ParameterType).Select(Name));

    private static string Name(Type type) =>
        type.HasElementType ? Name(type.GetElementType()!) + (type.IsArray ? "[]" : "&")
        : type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>"
        : type.Name;
}
