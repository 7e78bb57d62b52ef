namespace Toeplitz.MultipleTesting.Thresholds;

/// <summary>
/// Galerkin's matrices for the Ornstein-Uhlenbeck process of |z| on a mesh around a level: inner products of the
/// basis functions under the normal density, which is scaled to 1 at the level. Each is held row after row.
/// </summary>
internal sealed class LevelForms
{
    // No chain is long enough to cross a rarer level twice, so the worth of a chain is the same as at this rarity.
    private const double RarestCrossing = 1e-30;

    public LevelForms(double level, double finestSpread)
    {
        MeshElement[] mesh = LevelMesh.Around(level, finestSpread);
        foreach (MeshElement element in mesh)
        {
            Size += element.Degree;
            Narrowest = Math.Min(Narrowest, element.Width);
        }

        (Mass, MassBeyond, Stiffness) = (new double[Size * Size], new double[Size * Size], new double[Size * Size]);
        One = new double[Size];
        One[0] = 1;
        double within = 0, beyond = 0;
        int first = 0;
        foreach (MeshElement element in mesh)
        {
            double mass = Add(element, first, level);
            within += element.IsBeyond ? 0 : mass;
            beyond += element.IsBeyond ? mass : 0;
            first += element.Degree;
            One[first] = 1;
        }

        // Below the mesh every function is as good as constant, so the mass down there joins the lowest node.
        bool reachesZero = mesh[0].Low <= -level;
        double wanted = beyond / Math.Max(Elementary.TwoSidedTail(level), RarestCrossing);
        double below = reachesZero ? 0 : Math.Max(0, wanted - within - beyond);
        Mass[0] += below;
        TotalMass = below + within + beyond;
    }

    /// <summary>The number of basis functions.</summary>
    public int Size { get; } = 1;

    /// <summary>The width of the thinnest element.</summary>
    public double Narrowest { get; } = 1;

    /// <summary>∫ f·g.</summary>
    public double[] Mass { get; }

    /// <summary>∫ f·g beyond the level.</summary>
    public double[] MassBeyond { get; }

    /// <summary>∫ f′·g′.</summary>
    public double[] Stiffness { get; }

    /// <summary>The coefficients of the constant function 1.</summary>
    public double[] One { get; }

    /// <summary>∫ 1.</summary>
    public double TotalMass { get; }

    /// <summary>
    /// An element's unknowns are its low end at <paramref name="first"/>, its inner shapes, and its high end.
    /// </summary>
    private static int Unknown(MeshElement element, int first, int shape) => shape switch
    {
        0 => first,
        1 => first + element.Degree,
        _ => first + shape - 1,
    };

    /// <summary>Returns the element's mass.</summary>
    [MethodImpl(Kernel)]
    private double Add(MeshElement element, int first, double level)
    {
        double half = element.Width / 2, total = 0;
        foreach (QuadraturePoint point in ElementShapes.Points)
        {
            double offset = element.Low + half * (1 + point.X);
            double weight = half * point.Weight * Math.Exp(-offset * (level + offset / 2));
            double slopeWeight = weight / (half * half);
            total += weight;
            for (int i = 0; i <= element.Degree; i++)
            {
                for (int j = 0; j <= element.Degree; j++)
                {
                    int entry = Unknown(element, first, i) * Size + Unknown(element, first, j);
                    double product = weight * (point.Values[i] * point.Values[j]);
                    Mass[entry] += product;
                    MassBeyond[entry] += element.IsBeyond ? product : 0;
                    Stiffness[entry] += slopeWeight * (point.Slopes[i] * point.Slopes[j]);
                }
            }
        }

        return total;
    }
}
