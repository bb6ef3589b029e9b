namespace HybridBem;

/// <summary>What a generated <see cref="Sample"/> has, beyond a polygon of one material with an automatic mesh.</summary>
[Flags]
public enum Having
{
    /// <summary>None of these.</summary>
    Nothing = 0,

    /// <summary>The paper's constant or linear elements, with patches or without, in place of a tolerance.</summary>
    FixedMesh = 1,

    /// <summary>Sides that are circular arcs, or a round conductor inside.</summary>
    Arcs = 2,

    /// <summary>Sides that are curves by formula, or an elliptic conductor inside.</summary>
    Curves = 4,

    /// <summary>An interface from corner to corner, between two materials at a contrast of up to 100, one with a source.</summary>
    Materials = 8,

    /// <summary>A conductivity that is a tensor.</summary>
    Anisotropy = 16,

    /// <summary>A body of revolution: a ring, or a body with one side on the axis.</summary>
    Revolution = 32,

    /// <summary>Sides with a Robin condition.</summary>
    Robin = 64,

    /// <summary>All of these. No one sample has them all, so this is for what samples have sometimes.</summary>
    Everything = FixedMesh | Arcs | Curves | Materials | Anisotropy | Revolution | Robin,
}
