using System.Text.Json;

namespace HybridBem;

/// <summary>Reads conditions and materials.</summary>
internal sealed class FillReader(JsonValues values, JsonNumbers numbers)
{
    private const string Conductivities = "a number, [kx, ky] or [[kxx, kxy], [kxy, kyy]]";

    /// <summary>The entries off the diagonal may come from formulas that round differently, by about this much.</summary>
    private const double Asymmetry = 1e-14;

    /// <summary>The condition of a boundary. It may lack one without a fault if some key was misspelt.</summary>
    public Condition Condition(JsonItem boundary, bool spelt) =>
        values.OneOf(boundary, "condition", ProblemKeys.Conditions, Condition, spelt);

    /// <summary>What fills a solid or the outside.</summary>
    public Fill Fill(JsonItem item)
    {
        var condition = values.OneOf(item, "condition", ProblemKeys.Held, Condition, required: false);
        var isHole = values.Flag(item.Member("hole"));
        if (condition is null && !isHole)
            return Material(item);
        var kind = isHole ? "is a hole" : "has a condition";
        foreach (var key in (string[])[.. ProblemKeys.Material, "gradient", .. isHole ? ProblemKeys.Held : []])
            if (item.Member(key) is { } member)
                values.Refuse(member, $"{item.Subject} {kind}, and so takes no \"{key}\". Keep one of them.");
        return isHole ? new Hole() : new Held(condition!);
    }

    public Material Material(JsonItem item)
    {
        var conductivity = item.Member("conductivity");
        var isTensor = conductivity is { Kind: JsonValueKind.Array };
        return new(isTensor ? 1 : numbers.Number(conductivity, 1), numbers.Number(item.Member("source")))
        {
            Anisotropy = isTensor ? Tensor(conductivity!) : null,
            LossTangent = numbers.Number(item.Member("lossTangent")),
            Gradient = numbers.Point(item.Member("gradient")),
        };
    }

    private Tensor Tensor(JsonItem item)
    {
        var (first, second) = values.Pair(item, Conductivities);
        if (first is not { Kind: JsonValueKind.Array })
            return new(numbers.Number(first, 1), 0, numbers.Number(second, 1));
        var (top, bottom) = (values.Pair(first, "a row as [kxx, kxy]"), values.Pair(second, "a row as [kxy, kyy]"));
        var tensor = new Tensor(
            numbers.Number(top.First, 1),
            numbers.Number(top.Second),
            numbers.Number(bottom.Second, 1)
        );
        var mirrored = numbers.Number(bottom.First, tensor.Xy);
        if (Math.Abs(mirrored - tensor.Xy) > Asymmetry * Math.Abs(tensor.Xy))
            values.Refuse(
                item,
                $"{item.Subject} isn't symmetric. Give [[kxx, kxy], [kxy, kyy]].",
                FaultKind.InvalidValue
            );
        return tensor;
    }

    private Condition? Condition(string key, JsonItem item) =>
        key switch
        {
            "value" => new ValueCondition(numbers.Data(item)),
            "flux" => new FluxCondition(numbers.Data(item)),
            "robin" => Robin(item),
            "floating" => new FloatingCondition(numbers.Number(item)),
            "periodic" => Periodic(item),
            _ when item.Kind == JsonValueKind.Object => Jump(item),
            _ => values.Flag(item) ? new InterfaceCondition() : null,
        };

    private RobinCondition Robin(JsonItem item)
    {
        values.HasKeys(item, ["h", "ambient"], required: 2);
        return new(numbers.Number(item.Member("h")), numbers.Data(item.Member("ambient")));
    }

    private PeriodicCondition Periodic(JsonItem item)
    {
        var sign = numbers.Number(item, missing: 1);
        if (Math.Abs(sign) != 1)
            values.Expected(item, "1, or -1 where u changes sign from one period to the next");
        return new(Math.Sign(sign));
    }

    private Condition Jump(JsonItem item)
    {
        string[] keys = ["charge", "conductance"];
        var spelt = values.HasKeys(item, keys);
        return values.OneOf(item, "jump", keys, Read, spelt) ?? new InterfaceCondition();

        Condition Read(string key, JsonItem member) =>
            key == "charge"
                ? new InterfaceCondition { Charge = numbers.Data(member) }
                : new ContactCondition(numbers.Number(member));
    }
}
