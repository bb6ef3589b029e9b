using System.Globalization;

namespace HybridBem.Tests;

internal static class Locale
{
    /// <summary>Runs the function under a culture that writes −0,5.</summary>
    public static T WithDecimalComma<T>(Func<T> function)
    {
        var (before, culture) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = culture;
        try
        {
            return function();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
