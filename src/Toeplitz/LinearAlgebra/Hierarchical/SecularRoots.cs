using Toeplitz.LinearAlgebra.Multipole;

namespace Toeplitz.LinearAlgebra.Hierarchical;

/// <summary>
/// Finds the roots of 1 + Σ w_i/(d_i − λ), one above each pole d_i of a tree, a register of roots at a time. The far
/// poles act through a field that is built once. Each root is kept as an offset from its nearer pole.
/// </summary>
/// <param name="tree">Its last box ends well above the last root.</param>
/// <param name="field">Of the weights, with the inverse law.</param>
/// <param name="weights">Positive, and padded with zeros.</param>
/// <param name="roots">
/// Gets the roots, and as each one's scale about the reciprocal of the function's slope there.
/// </param>
/// <param name="finalStep">
/// Convergence is quadratic, so a step of this relative size leaves an error of its square.
/// </param>
internal sealed unsafe class SecularRoots<TV>(
    BoxTree tree, FarField<TV> field, double* weights, ScaledPlaces roots, double finalStep)
    where TV : unmanaged, ILanes<TV>
{
    private const int StepsBeforeBisection = 10;

    [MethodImpl(Kernel)]
    public void FindInLeaf(int index)
    {
        ref readonly Box leaf = ref tree[index];
        for (nint i = leaf.First; i < leaf.End; i += TV.Count)
        {
            Find(leaf, i);
        }
    }

    // The root in (0, gap) of constant − near/τ + far/(gap − τ), in forms that do not cancel.
    [MethodImpl(Inline)]
    private static TV TwoPoleRoot(TV constant, TV near, TV far, TV gap)
    {
        TV scaled = TV.AddProduct(far, constant, gap), sum = scaled + near, difference = scaled - near;
        TV twiceNear = near + near;
        TV root = TV.Sqrt(TV.AddProduct(difference * difference, twiceNear, far + far));
        TV positive = TV.Greater(sum, default);
        return TV.Select(positive, twiceNear * gap, sum - root) / TV.Select(positive, sum + root, constant + constant);
    }

    [MethodImpl(Inline)]
    private static TV Between(TV low, TV value, TV high) => TV.Greater(value, low) & TV.Greater(high, value);

    // The middle of the gap shows which pole is nearer, and τ is the distance from that one. Each later step replaces
    // the poles on either side by a single one with the same value and slope, within a shrinking bracket.
    [MethodImpl(Kernel)]
    private void Find(in Box leaf, nint first)
    {
        TV lowerPole = TV.Load(tree.Points + first), upperPole = TV.Load(tree.Points + first + 1);
        TV gap = upperPole - lowerPole, tau = gap * TV.Of(0.5), low = default, high = tau;
        Evaluate(leaf, first, lowerPole, tau, out SecularValue at);

        TV fromUpper = TV.Greater(default, at.Value);
        TV origin = TV.Select(fromUpper, upperPole, lowerPole), direction = TV.Select(fromUpper, TV.Of(-1), TV.Of(1));
        TV lowerWeight = TV.Load(weights + first), upperWeight = TV.Load(weights + first + 1);
        TV near = TV.Select(fromUpper, upperWeight, lowerWeight), far = TV.Select(fromUpper, lowerWeight, upperWeight);
        TV guess = TwoPoleRoot(TV.Abs(at.Value) + (near - far) / tau, near, far, gap);
        TV active = TV.Greater(TV.Of(tree.Count - first), TV.Indices) & TV.Greater(TV.Abs(at.Value), at.Noise);
        tau = TV.Select(active & Between(low, guess, high), guess, tau);

        for (int step = 1; TV.Signs(active) != 0; step++)
        {
            Evaluate(leaf, first, origin, direction * tau, out at);
            active &= TV.Greater(TV.Abs(at.Value), at.Noise);
            TV value = direction * at.Value, fallsShort = TV.Greater(default, value);
            (low, high) = (TV.Select(fallsShort, tau, low), TV.Select(fallsShort, high, tau));

            TV toFar = gap - tau;
            TV nearTerm = TV.Select(fromUpper, at.UpperSlope, at.LowerSlope) * tau;
            TV farTerm = (TV.Select(fromUpper, at.LowerSlope, at.UpperSlope) + at.FieldSlope) * toFar;
            TV next = TwoPoleRoot(value + nearTerm - farTerm, nearTerm * tau, farTerm * toFar, gap);
            TV settled = TV.Greater(TV.Of(finalStep) * tau, TV.Abs(next - tau));
            TV trusted = step < StepsBeforeBisection || step % 2 == 1 ? Between(low, next, high) : default;
            next = TV.Select(TV.Select(settled, settled, trusted), next, (low + high) * TV.Of(0.5));
            tau = TV.Select(active, next, tau);
            active = TV.Select(settled, default, active & Between(low, next, high));
        }

        TV.Store(roots.Origins + first, origin);
        TV.Store(roots.Offsets + first, direction * tau);
        TV.Store(roots.Scales + first, TV.Of(1) / (at.LowerSlope + at.UpperSlope + at.FieldSlope));
    }

    // The poles below and above each root are summed apart, so neither sum cancels.
    [MethodImpl(Kernel)]
    private void Evaluate(in Box leaf, nint first, in TV origins, in TV offsets, out SecularValue at)
    {
        TV origin = origins;
        TV offset = offsets;
        TV far = field.Value(leaf, origin, offset, out TV fieldSlope);
        TV lower = default, lowerSlope = default, upper = default, upperSlope = default;
        double* poles = tree.Points, w = weights;
        nint afterOwn = first + TV.Count;
        foreach (PointRun run in tree.NearTo(leaf))
        {
            for (nint j = run.First, end = Math.Min(run.End, first); j < end; j += 2)
            {
                AddPair(poles + j, w + j, origin, offset, ref lower, ref lowerSlope);
            }

            for (nint j = Math.Max(run.First, afterOwn), end = run.End; j < end; j += 2)
            {
                AddPair(poles + j, w + j, origin, offset, ref upper, ref upperSlope);
            }
        }

        for (nint j = first; j < afterOwn; j++)
        {
            TV reciprocal = TV.Of(1) / (TV.Of(poles[j]) - origin - offset), term = TV.Of(w[j]) * reciprocal;
            TV above = term & TV.Greater(reciprocal, default), below = term - above;
            (lower, lowerSlope) = (lower + below, TV.AddProduct(lowerSlope, below, reciprocal));
            (upper, upperSlope) = (upper + above, TV.AddProduct(upperSlope, above, reciprocal));
        }

        at.Value = TV.Of(1) + far + (lower + upper);
        at.Noise = TV.Of(2 * Elementary.Epsilon) * (TV.Of(1) + TV.Abs(far) + (upper - lower));
        (at.LowerSlope, at.UpperSlope, at.FieldSlope) = (lowerSlope, upperSlope, TV.Max(fieldSlope, default));
    }

    [MethodImpl(Inline)]
    private static void AddPair(double* poles, double* weights, TV origin, TV offset, ref TV sum, ref TV slope)
    {
        TV first = TV.Of(poles[0]) - origin - offset, second = TV.Of(poles[1]) - origin - offset;
        Fractions.Invert(ref first, ref second);
        TV firstTerm = TV.Of(weights[0]) * first, secondTerm = TV.Of(weights[1]) * second;
        sum += firstTerm + secondTerm;
        slope += TV.AddProduct(firstTerm * first, secondTerm, second);
    }

    private struct SecularValue
    {
        public TV Value;
        public TV Noise;
        public TV LowerSlope;
        public TV UpperSlope;
        public TV FieldSlope;
    }
}
