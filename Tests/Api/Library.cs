using System.Reflection;

namespace HybridBem.Tests;

/// <summary>The assemblies that are packed as libraries.</summary>
internal static class Library
{
    public static Assembly[] Assemblies { get; } =
    [
        .. Directory
            .GetFiles(AppContext.BaseDirectory, "HybridBem.*.dll")
            .Order()
            .Select(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)))
            .Where(assembly => assembly != typeof(Library).Assembly),
    ];

    public static IEnumerable<Type> PublicTypes => Assemblies.SelectMany(assembly => assembly.GetExportedTypes());
}
