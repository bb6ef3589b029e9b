namespace HybridBem;

internal static class Tune
{
    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable("HB_" + name) is { } text
            ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
            : value;
}
