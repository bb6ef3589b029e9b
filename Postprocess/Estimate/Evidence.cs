namespace HybridBem;

/// <summary>The worst sign of error found so far.</summary>
/// <param name="Error">The largest relative error of all that a tolerance promises.</param>
/// <param name="Gradients">
/// That of the gradient, less one digit: along the elements, and at each probe against its own size. <paramref name="Error"/>
/// also allows a gradient the range of u over the local element's length, which is all that rounding leaves near a tiny side.
/// </param>
/// <param name="Subject">What has the largest error, in words.</param>
/// <param name="At">Where, if it has a place.</param>
internal readonly record struct Evidence(double Error, double Gradients, string Subject, Point? At)
{
    /// <summary>The subject where no polynomial fits a corner's data, in however small a patch.</summary>
    public const string OfData = "the data";

    /// <summary>The worse of this and another error. Not a number counts as the worst.</summary>
    public Evidence Or(double error, string subject, Point? at = null) =>
        error <= Error ? this : new(double.IsNaN(error) ? double.PositiveInfinity : error, Gradients, subject, at);

    public Evidence OrGradient(double error) => error > Gradients ? this with { Gradients = error } : this;
}
