namespace HybridBem;

/// <summary>A transmission line's figures: in SI units in JSON, and in the units of the trade in a table.</summary>
internal static class LineResults
{
    /// <summary>ε_0 and μ_0 are known to this share, so no figure has more digits.</summary>
    private const double Constants = 2e-10;

    /// <summary>A resistance comes from gradients, which have one digit fewer.</summary>
    private const double LossAllowance = 10;

    /// <summary>Adds the figures to an open object.</summary>
    public static JsonLine Members(JsonLine json, TransmissionLine line)
    {
        json.Key("capacitance")
            .Rows(line.Capacitance)
            .Key("inductance")
            .Rows(line.Inductance)
            .Key("impedance")
            .Rows(line.Impedance);
        if (line is { Differential: { } differential, Common: { } common })
            json.Key("differential").Number(differential).Key("common").Number(common);
        json.Key("effectivePermittivities")
            .Numbers(line.EffectivePermittivities.AsSpan())
            .Key("delays")
            .Numbers(line.Delays.AsSpan());
        if (line is not { Frequency: { } frequency, Resistance: { } resistance, Conductance: { } conductance })
            return json;
        json.Key("frequency").Number(frequency).Key("skinDepth").Number(line.SkinDepth ?? double.NaN);
        return json.Key("resistance")
            .Rows(resistance)
            .Key("conductance")
            .Rows(conductance)
            .Key("losses")
            .Numbers(line.Losses.AsSpan());
    }

    public static string Text(TransmissionLine line)
    {
        // Inverting the capacitances magnifies their error by up to their condition number.
        var error = line.EstimatedError is { } estimate
            ? Math.Max(estimate * line.Empty.Matrix.ToMathNet().ConditionNumber(), Constants)
            : (double?)null;
        var (digits, lossDigits) = (new Digits(error), new Digits(LossAllowance * error));
        return string.Concat(
            Table("C (pF/m)", line.Capacitance, 1e12, digits),
            Table("L (nH/m)", line.Inductance, 1e9, digits),
            line.Resistance is { } resistance ? Table("R (ohm/m)", resistance, 1, lossDigits) : "",
            line.Conductance is { } conductance ? Table("G (mS/m)", conductance, 1e3, digits) : "",
            Table("Z (ohm)", line.Impedance, 1, digits),
            line is { Differential: { } differential, Common: { } common }
                ? Columns.Of(["Pair", "Z (ohm)"], 2, i =>
                    [
                        i == 0 ? "differential" : "common",
                        digits.Of(i == 0 ? differential : common, Math.Max(differential, common)),
                    ]
                )
                : "",
            Modes(line, digits, lossDigits)
        );

        string Table(string heading, Matrix matrix, double factor, Digits shown) =>
            Columns.Of(heading, line.Terminals, matrix, shown, factor);
    }

    private static string Modes(TransmissionLine line, Digits digits, Digits lossDigits)
    {
        var (modes, delays, losses) = (line.EffectivePermittivities, line.Delays, line.Losses);
        string[] loss = line.Frequency is { } hertz ? [$"Loss at {Hertz(hertz)} (dB/m)"] : [];
        return Columns.Of(["Mode", "Effective permittivity", "Delay (ns/m)", .. loss], modes.Length, i =>
            [
                Digits.Short(i + 1),
                digits.Of(modes[i], modes[^1]),
                digits.Of(1e9 * delays[i], 1e9 * delays[^1]),
                .. loss.Select(_ => lossDigits.Of(losses[i], Columns.Largest(losses.AsSpan()))),
            ]
        );
    }

    private static string Hertz(double frequency) =>
        frequency switch
        {
            >= 1e9 => $"{Digits.Short(frequency / 1e9)} GHz",
            >= 1e6 => $"{Digits.Short(frequency / 1e6)} MHz",
            >= 1e3 => $"{Digits.Short(frequency / 1e3)} kHz",
            _ => $"{Digits.Short(frequency)} Hz",
        };
}
