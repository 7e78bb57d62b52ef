namespace Toeplitz.Files.Maps;

/// <summary>How fast a map's genetic positions advance along its physical ones, which tells morgans from cM.</summary>
internal sealed class RecombinationRate
{
    // Most plants and animals have 0.2 to 5 cM to the megabase, and so a hundredth of that in morgans.
    private const double LeastMorgans = 0.0005;
    private const double MostMorgans = 0.06;
    private const double LeastCentimorgans = 0.2;

    private readonly double _fromStart;

    public RecombinationRate(List<MarkerGroup> groups, PositionUnit physical)
    {
        groups = groups.FindAll(group => group.Span > 0 && group.PhysicalSpan > 0);
        IsKnown = groups.Count > 0;
        PerMegabase =
            physical.PerMegabase() * groups.Sum(group => group.Span) / groups.Sum(group => group.PhysicalSpan);
        _fromStart =
            physical.PerMegabase() * groups.Sum(group => group.Greatest) / groups.Sum(group => group.GreatestPhysical);
    }

    public bool IsKnown { get; }

    public double PerMegabase { get; }

    public bool SuitsCentimorgans => PerMegabase >= LeastCentimorgans;

    /// <summary>
    /// A short region may recombine very little, so morgans must also fit the way from the chromosome's start.
    /// </summary>
    public bool SuitsMorgans => PerMegabase is >= LeastMorgans and <= MostMorgans && _fromStart < LeastCentimorgans;
}
