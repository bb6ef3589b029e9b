using static HybridBem.JsonText;

namespace HybridBem;

/// <summary>Writes conditions and materials.</summary>
internal sealed class FillWriter(JsonText json)
{
    /// <summary>The keys for what fills a solid or the outside.</summary>
    public string?[] Fill(Fill? fill, bool isOutside) =>
        fill switch
        {
            Hole when isOutside => [json.Refuse("it is a hole. Give it a material or a condition.")],
            Hole => [Key("hole", "true")],
            Held { Condition: InterfaceCondition or ContactCondition or PeriodicCondition } =>
            [
                json.Refuse("its condition joins two regions. Draw that as a boundary."),
            ],
            Held held => [Condition(held.Condition)],
            Material { Gradient: not (0, 0) } when !isOutside =>
            [
                json.Refuse("it has a remote gradient. Give that to the outside."),
            ],
            Material material => Material(material.ToRegion(null, null), usual: isOutside ? double.NaN : 1),
            _ => [json.Refuse("it has no material or condition. Give it one.")],
        };

    /// <summary>The keys for a region's material. The usual conductivity is left out.</summary>
    public string?[] Material(Region region, double usual = 1) =>
        [
            Key(
                "conductivity",
                region.Anisotropy is { } tensor
                    ? Tensor(region.Conductivity * tensor)
                    : json.Number(region.Conductivity, usual)
            ),
            Key("source", json.Number(region.Source, unless: 0)),
            Key("lossTangent", json.Number(region.LossTangent, unless: 0)),
            Key("gradient", region.Gradient is (0, 0) ? null : json.Point(region.Gradient)),
        ];

    public string? Condition(Condition? condition) =>
        condition switch
        {
            ValueCondition given => Key("value", Data(given.Value)),
            FluxCondition given => Key("flux", Data(given.Flux)),
            RobinCondition(var h, var ambient) => Key(
                "robin",
                Braces(Key("h", json.Number(h)), Key("ambient", Data(ambient)))
            ),
            FloatingCondition given => Key("floating", json.Number(given.TotalFlux)),
            InterfaceCondition { Charge: ConstantData { Value: 0 } } => Key("interface", "true"),
            InterfaceCondition given => Key("interface", Braces(Key("charge", Data(given.Charge)))),
            ContactCondition given => Key("interface", Braces(Key("conductance", json.Number(given.Conductance)))),
            PeriodicCondition { Sign: 1 or -1 } given => Key("periodic", json.Number(given.Sign)),
            PeriodicCondition => json.Refuse("its periodic sign is neither 1 nor -1. Give one of them."),
            _ => json.Refuse("it has no condition. Give it one."),
        };

    private string? Tensor(Tensor k) =>
        k.Xy == 0 ? json.Point(new(k.Xx, k.Yy)) : List<Point>([new(k.Xx, k.Xy), new(k.Xy, k.Yy)], json.Point);

    private string? Data(BoundaryData? data) =>
        data switch
        {
            { Defect: { } defect } => json.Refuse($"its data can't be read. {defect}", data.DefectKind),
            ConstantData constant => json.Number(constant.Value),
            FormulaData formula => json.Text(formula.Text),
            FunctionData => json.Refuse(
                "a file can't hold a C# function. Give a number or a formula.",
                FaultKind.Unsupported
            ),
            _ => json.Refuse("it has no data. Give a number or a formula."),
        };
}
