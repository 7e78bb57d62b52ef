namespace Toeplitz.Numerics;

/// <summary>
/// SplitMix64, with normal variates by Marsaglia and Tsang's ziggurat. It is our own because a seed must give
/// the same numbers in every runtime, and each numbered stream must be reachable without the others.
/// </summary>
internal struct RandomStream(long seed, long stream)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private static readonly double[] Edges = MakeEdges();
    private ulong _state = Mix(Mix((ulong)seed + Increment) + (ulong)stream * Increment);

    /// <summary>Uniform from −1 to 1.</summary>
    [MethodImpl(Inline)]
    public double NextSigned() => Signed(Mix(_state += Increment));

    [MethodImpl(Kernel)]
    public void FillSigned(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = NextSigned();
        }
    }

    [MethodImpl(Kernel)]
    public void FillNormal(Span<double> values)
    {
        double[] edges = Edges;
        for (int i = 0; i < values.Length;)
        {
            ulong bits = Mix(_state += Increment);
            int layer = (int)(bits % Layers);
            double x = Signed(bits) * edges[layer];
            if (Math.Abs(x) < edges[layer + 1] || (layer > 0 && InWedge(x, layer)))
            {
                values[i++] = x;
            }
            else if (layer == 0)
            {
                values[i++] = Math.CopySign(FromTail(), x);
            }
        }
    }

    [MethodImpl(Inline)]
    private static double Signed(ulong bits) => ((long)bits >> 11) * (1.0 / (1L << 52));

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    // The right edges of equal-area layers under the bell, from the bottom one, which also stands for the tail.
    private static double[] MakeEdges()
    {
        double area = TailStart * Bell(TailStart) + Math.Sqrt(Math.PI / 2) * Elementary.TwoSidedTail(TailStart);
        double[] edges = new double[Layers + 1];
        (edges[0], edges[1]) = (area / Bell(TailStart), TailStart);
        for (int i = 2; i < Layers; i++)
        {
            edges[i] = Math.Sqrt(-2 * Math.Log(Bell(edges[i - 1]) + area / edges[i - 1]));
        }

        return edges;
    }

    /// <summary>Uniform above 0 and up to 1.</summary>
    private double NextPositive() => 1 - (Mix(_state += Increment) >> 11) * (1.0 / (1L << 53));

    private bool InWedge(double x, int layer) => double.Lerp(Bell(Edges[layer]), Bell(Edges[layer + 1]), NextPositive()) < Bell(x);

    private double FromTail()
    {
        while (true)
        {
            double beyond = -Math.Log(NextPositive()) / TailStart;
            if (-2 * Math.Log(NextPositive()) > beyond * beyond)
            {
                return TailStart + beyond;
            }
        }
    }

    [MethodImpl(Inline)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
