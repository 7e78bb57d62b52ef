namespace Toeplitz.Eigenvalues;

/// <summary>Answers a request for eigenvalues from a closed form, by iteration, or from the whole spectrum.</summary>
/// <param name="size">M.</param>
/// <param name="closedForm">If the matrix has one.</param>
/// <param name="makeForm">Not called until the limits have been checked.</param>
internal sealed class ExactSpectrum(int size, ClosedFormSpectrum? closedForm, Func<RealForm> makeForm)
{
    private const string ApproximateInstead =
        "Ask for a few from either end (--top, --bottom), or for the nearest circulant's "
        + "approximate spectrum (approx).";

    private RealForm? _form;

    private RealForm Form => _form ??= makeForm();

    public static ExactSpectrum Of(SymmetricToeplitz matrix) =>
        new(matrix.Size, ClosedFormSpectrum.Of(matrix), () => SymmetricForm.Of(matrix.FirstRow));

    public double[] AllEigenvalues(WorkMeter meter, string advice)
    {
        if (closedForm is not null)
        {
            return closedForm.Eigenvalues(0, size, meter);
        }

        RequireWholeSpectrum(withVectors: false, advice);
        return FullSpectrum.Eigenvalues(Form, meter);
    }

    /// <summary>Finishes the meter.</summary>
    public double[] Eigenvalues(RankSelection ranks, WorkMeter meter)
    {
        if (ranks.Count == size)
        {
            return meter.Finish(AllEigenvalues(meter, ApproximateInstead));
        }

        if (closedForm is not null)
        {
            double[] upper = closedForm.Eigenvalues(ranks.Upper.First, ranks.Upper.Count, meter.Part(0.5));
            double[] lower = closedForm.Eigenvalues(ranks.Lower.First, ranks.Lower.Count, meter.Part(0.5));
            return meter.Finish<double[]>([.. upper, .. lower]);
        }

        if (TryIterate(ranks, withVectors: false, meter) is Eigensystem ends)
        {
            return meter.Finish(ranks.From(ends.Values.ToArray()));
        }

        return meter.Finish(ranks.From(FullSpectrum.Eigenvalues(Form, meter.Restarted())));
    }

    /// <summary>Finishes the meter.</summary>
    public Eigensystem Eigensystem(RankSelection ranks, WorkMeter meter)
    {
        if (closedForm is not null)
        {
            double share = (double)ranks.Upper.Count / ranks.Count;
            Eigensystem upper = closedForm.Eigensystem(ranks.Upper.First, ranks.Upper.Count, meter.Part(share));
            Eigensystem lower = closedForm.Eigensystem(ranks.Lower.First, ranks.Lower.Count, meter.Part(1 - share));
            return meter.Finish(upper.Followed(lower));
        }

        if (TryIterate(ranks, withVectors: true, meter) is Eigensystem ends)
        {
            return meter.Finish(ranks.From(ends));
        }

        return meter.Finish(ranks.From(FullSpectrum.Eigensystem(Form, ranks.Count, meter.Restarted())));
    }

    // The ends that reach to the ranks, or null if the whole spectrum is the way, and is within its limits.
    private Eigensystem? TryIterate(RankSelection ranks, bool withVectors, WorkMeter meter)
    {
        if (!ExtremeSpectrum.Suits(size, Math.Max(ranks.FromTop, ranks.FromBottom)))
        {
            RequireWholeSpectrum(withVectors, ApproximateInstead);
            return null;
        }

        var budget = new IterationBudget(() => WholeSpectrumCost.Of(Form, withVectors));
        Eigensystem? ends =
            new ExtremeSpectrum(Form, withVectors, budget).TryEnds(ranks.FromTop, ranks.FromBottom, meter);
        if (ends is null && !budget.WholeSpectrumFits)
        {
            throw new NumericalException(
                NumericalFailure.NotConverged,
                "The iteration did not converge, as happens in a tight cluster, "
                + "and the whole spectrum needs more memory than there is.");
        }

        return ends;
    }

    private void RequireWholeSpectrum(bool withVectors, string advice)
    {
        string what = withVectors ? "all exact eigenvectors" : "all exact eigenvalues";
        Limits.Require(size, withVectors ? Limits.EigenvectorsSize : Limits.EigenvaluesSize, what, advice);
        FullSpectrum.RequireLeastMemory(size);
    }
}
