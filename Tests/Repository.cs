namespace HybridBem.Tests;

/// <summary>Finds the checkout's own files: examples, cases and docs.</summary>
internal static class Repository
{
    private static readonly string Root = Above(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    private static string Above(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "HybridBem.Functional.sln"))
            ? folder.FullName
            : Above(folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside the checkout."));
}
